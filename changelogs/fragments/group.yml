---
breaking_changes:
  - The lock-out guard reads ``ttys.allow`` and ``ttys.deny`` in ``login.conf``, and ``login.access``. A change after
    which they admit nobody on any terminal is refused, and a host in that state raises ``no-login-line``.
minor_changes:
  - ttys - a change of ``group`` that shuts an account out of a line gets a warning. The report's table shows whom
    ``login.conf`` and ``login.access`` admit.
bugfixes:
  - On UFS with soft updates, the gettys that a change of ``gettytab`` had just restarted could count as old for good.
    The restart now waits until the file system has finished the rename.
  - A ``window=`` that is not known hid the login of its line from the guard. It brought a false warning that root has no
    terminal left, and let a change break that login.
