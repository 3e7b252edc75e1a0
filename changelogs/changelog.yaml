---
ancestor: null
releases:
  1.0.0:
    changes:
      release_summary: The modules ``ttys`` and ``ttys_info``, the lookup ``ttys``,
        the filter ``from_ttys``, the role ``console_hardening``, and the playbooks
        ``harden`` and ``audit``.
    release_date: '2026-12-20'
  1.1.0:
    changes:
      breaking_changes:
        - audit - ``autologin`` also covers a shell, ``su`` or ``login -f`` as the
          command, and ``lo=``, ``pp=`` and ``iM=`` in a class.
        - audit - ``root-password-empty`` covers every account of uid 0, and goes
          by the password database on the host's own file.
        - audit - ``single-user-open`` is also raised, and the role fails, when there
          is no root account or a BSD has no ttys file.
        - audit - ``unsafe-permissions`` also covers ``gettytab``, and an ACL that
          lets others write.
        - audit - a ``console_hardening_path`` that does not exist fails. On a local
          connection, a relative one starts where the command was given.
        - audit - a host that is ``unknown`` fails. That includes the new finding
          ``unknown-login-program``, a ``gettytab.db``, and ``not-in-effect`` for
          a way in that the file has closed.
        - audit - each host is judged by its own ``ttys_fail_on``, and never by the
          result of an earlier play.
        - audit - with ``ttys_fail_on=warning``, the new warnings ``broken-login``,
          ``not-in-effect`` and ``unmatched-setting`` fail a host, and ``no-login-line``
          counts only lines that really start.
        - console_hardening - ``module_defaults`` for ``ttys`` and ``ttys_info`` do
          not reach the role. Use the role's variables.
        - console_hardening - ``y`` and ``t`` mean true, where they turned a setting
          off.
        - console_hardening - text such as ``[ttyv1, ttyv2]`` is read as that list,
          which can reveal drift. Empty text for ``console_hardening_root_ttys`` is
          refused.
        - playbooks - a limit that leaves no host, ``ttys_hosts`` in the inventory,
          and ``--tags``, ``--skip-tags``, ``--start-at-task`` or ``--step`` that
          would skip a part stop the run.
        - ttys - a batch that cannot do all that it says fails, and so does a write
          that cannot keep the file's ACL.
        - ttys - the lock-out guard also refuses a change that leaves only gettys
          that cannot start, or that a later ``off`` duplicate ends.
        - ttys lookup - a vaulted file is decrypted, and fails without its secret,
          where its ciphertext was parsed.
        - ttys, ttys_info, lookup and filter - ``dialect=auto`` gives more weight
          to a system's own terminal names, so a file that was taken for ``glibc``
          can get other findings and edits.
      bugfixes:
        - audit - there is no false alarm for a greeter behind ``al=root``, for ``al=``
          on OpenBSD or in a class that getty ignores, or for single-user mode in
          a jail or on macOS.
        - playbooks - the report is always written on the controller, and says when
          a host that dropped off may have changed.
        - ttys - on FreeBSD a write keeps NFSv4 ACLs and file flags, inherits no default
          ACL, and works with a Python that has no ``ctypes``.
      known_issues:
        - ttys - a run that changes the file takes up to a tenth longer than in 1.0.0
          on local hosts, because the module carries the audit for its warnings.
      major_changes:
        - console_hardening - ``console_hardening_linux`` audits and hardens Linux
          hosts that run systemd.
        - console_hardening - ``console_hardening_mend`` closes autologins, and mends
          permissions, syntax and missed reloads.
        - console_hardening - each host gets a ``verdict``, which is ``hardened``,
          ``not_hardened``, ``unknown`` or ``exempt``.
      minor_changes:
        - console_hardening - ``console_hardening_accept`` lists findings that are
          meant, with a reason and an end date.
        - console_hardening - the role runs one module on each host, under one lock,
          and warns of a host that is not hardened.
        - playbooks - ``ttys_serial`` sets waves. The summary and the failure messages
          give each cause and its remedy, and the counts go to ``set_stats``.
        - playbooks - the page leads with verdicts and shows who gets in where. ``report.json``
          stays at format 1, with added keys and a JSON Schema.
        - ttys - ``tidy`` makes one clean line of an entry, where it stands.
        - ttys - the module warns of each finding that its change brings about, and
          when a change has not reached the running process.
        - ttys, ttys_info, gettytab - the modules share the action group ``ttyctl.unix.ttys``.
      release_summary: The audit follows what ``init``, ``getty`` and ``login`` really
        do, each host gets a verdict, and what cannot be checked no longer passes.
        Run ``audit`` by hand before you upgrade a pipeline.
    fragments:
      - 1.1.0.yml
    modules:
      - description: Change classes in /etc/gettytab
        name: gettytab
        namespace: ''
    release_date: '2026-12-21'
