---
breaking_changes:
  - Any process that reads from a hardware terminal, and that the files do not account for, now keeps a host from passing.
    Only shells and ``login`` were looked at. In a Linux container with terminals, root needs ``CAP_SYS_PTRACE`` for this.
  - A bare shell in a BSD's ``rc.local`` raises ``autologin``. The scripts that ``rc.local`` runs or sources are followed
    further, and a program that it gives a terminal raises ``unknown-login-program``.
  - Reaching a limit of depth or size raises ``not-checked``. What lay beyond it passed.
  - A display manager that is not known, or stands behind a wrapper, raises ``unknown-login-program`` on Linux. A known one is
    also judged by its own PAM service, and by more of its files. ``cmdline.txt`` and ``systemd.break`` are read.
  - On FreeBSD a getty whose class is missing or broken raises ``broken-login``, and is no login for the lock-out guard.
    Neither is an ``ldattach`` line, a oneshot unit or a unit whose condition is false.
  - On FreeBSD, ``speed-mismatch`` is also raised for a console from ``boot.config`` or ``hw.uart.console``.
minor_changes:
  - console_hardening - ``console_hardening_trusted`` names PAM modules and OpenBSD login styles that ask for a secret.
    ``pam_sss_gss``, ``pam_authd_exec`` and ``pam_unix_ng`` are known without it.
  - console_hardening - on Linux, ``console_hardening_root_ttys`` takes ``pts/*``, and works where the rules of ``login`` are
    only in ``/usr/lib/pam.d``. A change that takes the pseudo-terminals from root gets a warning.
  - A change that leaves only a program that is not known to give a login gets a warning.
  - A result lists 100 findings of one kind, and then one that counts the rest.
bugfixes:
  - A change of the password files or of ``login.conf`` no longer puts a session at a terminal in doubt.
  - An ``ldattach`` line and SUSE's first-boot units no longer make a host ``unknown``.
  - A larger playbook that skips ``audit`` or ``harden`` by tags leaves the report alone.
  - The ``settings`` of a host that gave no answer no longer hold Ansible's own ``_ansible_`` keys.
  - A long word in ``rc.local`` no longer takes quadratic time.
  - A host whose Python is older than 3.8 is told so, in place of a traceback.
