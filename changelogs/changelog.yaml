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
    release_date: '2026-12-23'
  1.2.0:
    changes:
      breaking_changes:
        - audit - ``autologin`` also covers PAM rules that need no secret, such as
          ``pam_permit`` and ``pam_succeed_if``.
        - audit - ``autologin`` also covers a display manager's own autologin, ``mingetty
          --autologin``, systemd's credentials for one terminal, ``init_exec`` and
          ``init_path`` in ``loader.conf``, and boot arguments in ``grub.cfg`` and
          boot loader entries.
        - audit - ``autologin`` also covers a getty or shell from ``rc.local``, ``daemon``,
          ``openvt`` or NetBSD's ``ttyaction``, any shell that sits on a terminal
          without a login, and a package's unit or a ``TTYPath=`` unit that gives
          one.
        - audit - ``console_hardening_root_ttys`` is not in force while PAM does not
          enforce ``secure``.
        - audit - a Linux host with the PAM block of 1.1.0 fails, and so does a host
          that a ``when`` skips.
        - audit - a host is ``unknown`` with a PAM module or an OpenBSD login style
          that is not known and could let someone in, and when a guessed dialect decides
          whether there is a way in.
        - audit - a host is ``unknown`` with a getty or a session on a terminal for
          which its files start nothing.
        - audit - a host is ``unknown`` with a session, a waiting getty or a display
          manager that is older than the files that decide its login. That includes
          a session that was open while ``harden`` changed them. End it, or accept
          ``not-in-effect``.
        - audit - a ttys file without a ``gettytab`` is judged by the stock classes,
          so ``al.Pc`` is an ``autologin``, and a class that is no stock one makes
          the verdict ``unknown``.
        - audit - the new error ``password-empty`` is raised for an ordinary account
          with an empty password and a shell.
        - audit - with ``ttys_fail_on=warning``, the new warnings ``secure-unused``,
          ``debugger-open`` and ``speed-mismatch`` fail a host. So do a ``gettytab``
          with CRLF, a missing ``lo=`` program, and ``console`` beside ``constty``.
          Stock NetBSD has ``debugger-open``.
        - console_hardening - a ``master.passwd`` with a byte-order mark, in UTF-16
          or with CR alone fails, with that cause.
        - console_hardening - a root hash that the system cannot verify counts as
          locked, and stops the role. Check root's hash on hosts that an earlier release
          hardened, since single-user mode may be shut there.
        - gettytab - on OpenBSD, ``pp`` and ``f0`` to ``f2`` fail, because its getty
          no longer has them.
        - modules, console_hardening - the lock-out guard goes by what works on the
          host, and also covers ``gettytab``, mending and Linux. A change that leaves
          only absent devices, broken programs or accounts without a password fails
          without ``allow_lockout``.
        - ttys, ttys_info, gettytab - each module refuses the other format's file.
      bugfixes:
        - audit - advice names a process id, and no longer ``pkill -t``, which could
          end a service.
        - audit - there is no false alarm for a daemon that inherited the console,
          a login on NetBSD's ``constty``, OpenBSD's screens on a serial host, DragonFly's
          ``ifconsole`` line, ``kdm``, ``mingetty``, ``kmscon``, RHEL 7's rescue command,
          or a user's own checkout.
        - console_hardening - ``module_defaults`` for ``ttys`` reach the role again,
          as in 1.0.0.
        - console_hardening - mending ``autologin`` keeps the line's login, speed
          and other capabilities. Check the lines that 1.1.0 turned off or moved to
          another class.
        - console_hardening - mending ``syntax`` leaves a mistyped word or an unquoted
          command in place, with its finding. Compare the files that 1.1.0 mended
          with their backups.
        - console_hardening - on Linux, a new ``console_hardening_root_ttys`` no longer
          empties ``/etc/securetty``, and root's services with ``PAMName=login`` start.
        - gettytab - ``remove_capabilities`` on a class that is not there changes
          nothing, and warns.
        - playbooks - ``ttys_hosts`` can be a list.
        - ttys, gettytab - ``tidy`` keeps a duplicate's comment, and ``gettytab``
          a comment beside a value.
      major_changes:
        - modules, console_hardening - ``rootdir`` audits and hardens a mounted or
          staged BSD image, diskless ones included.
      minor_changes:
        - console_hardening - ``console_hardening_unsafe_writes`` is new, and an empty
          ``console_hardening_path`` gets a warning.
        - console_hardening - a host without Python gets its system's install command.
        - console_hardening - an acceptance can name the ``user``. A reason from an
          inline vault value is hidden.
        - gettytab - ``reload``, on by default, restarts the gettys that wait with
          an old class. ``allow_lockout`` is new too.
        - gettytab - an escape that was pasted from a guide, and would stay text,
          gets a warning.
        - playbooks - the report gives the inventory, the host pattern, each host's
          system, the digests of the files that were examined, and the accepted findings
          beside the count of hardened hosts. ``report.json`` stays at format 1.
        - ttys - on NetBSD and OpenBSD, the reload also restarts a getty that waits
          with an old command.
      release_summary: '``harden`` no longer opens a console or locks people out,
        the audit follows the whole login, and images and serial consoles each take
        one task. If 1.1.0 set ``console_hardening_root_ttys`` on a Linux host, run
        ``harden`` there again. Run ``audit`` by hand before you upgrade a pipeline.'
      security_fixes:
        - console_hardening - on Linux, the block that 1.1.0 put in ``/etc/pam.d/login``
          counted as an authentication. With a stack of only ``sufficient`` rules,
          ``login`` then took a wrong password. Look for ``success=ok`` between the
          marks of ``ttyctl.unix``. ``audit`` fails such a host, and ``harden`` replaces
          the block.
        - modules, console_hardening - with a ``path`` into a mounted image, an absolute
          link could lead to the builder's own files and ``init``. Such a path now
          fails. Use ``rootdir``, and check the builder's ``/etc/ttys`` and ``/etc/gettytab``.
        - playbooks - with ``any_errors_fatal`` and an unreachable host, or a ``when``
          on ``import_playbook``, ``audit`` could exit with 0, and an older report
          that had passed could stay. Repeat any audit that ran that way.
    fragments:
      - 1.2.0.yml
    modules:
      - description: Put a BSD's console on a serial port
        name: serial_console
        namespace: ''
    release_date: '2026-12-23'
  1.3.0:
    changes:
      breaking_changes:
        - A bare shell in a BSD's ``rc.local`` raises ``autologin``. The scripts that
          ``rc.local`` runs or sources are followed further, and a program that it
          gives a terminal raises ``unknown-login-program``.
        - A boolean, a list or a mapping where an option takes text now fails the
          task. It was written or looked for as ``False`` or ``['a', 'b']``. Put the
          value in quotes, or use ``state`` or ``match``.
        - A display manager that is not known, or stands behind a wrapper, raises
          ``unknown-login-program`` on Linux. A known one is also judged by its own
          PAM service, and by more of its files. ``cmdline.txt`` and ``systemd.break``
          are read.
        - An ``init_exec`` or ``init_path`` is now also found on a line whose comment
          holds a quote, and in DragonFly's ``loader.conf``.
        - Any process that reads from a hardware terminal, and that the files do not
          account for, now keeps a host from passing. Only shells and ``login`` were
          looked at. In a Linux container with terminals, root needs ``CAP_SYS_PTRACE``
          for this.
        - On FreeBSD a getty whose class is missing or broken raises ``broken-login``,
          and is no login for the lock-out guard. Neither is an ``ldattach`` line,
          a oneshot unit or a unit whose condition is false.
        - On FreeBSD, ``speed-mismatch`` is also raised for a console from ``boot.config``
          or ``hw.uart.console``.
        - Reaching a limit of depth or size raises ``not-checked``. What lay beyond
          it passed.
        - The first line of the printed summary counts verdicts, such as ``5 hardened``.
          It counted statuses for the hosts that passed. A script that needs the statuses
          can read ``counts`` in ``report.json``.
        - The lock-out guard reads ``ttys.allow`` and ``ttys.deny`` in ``login.conf``,
          and ``login.access``. A change after which they admit nobody on any terminal
          is refused, and a host in that state raises ``no-login-line``.
        - The text ``ttyv[1,2]`` is now one pattern, and so changes ``ttyv1`` and
          ``ttyv2``. It matched nothing.
        - console_hardening - a misspelt variable, and a pattern that would match
          only as a regular expression or as a ``{1,2}`` list, raise ``unmatched-setting``
          as a warning. That fails an audit with ``ttys_fail_on=warning``.
        - console_hardening - if an item of ``console_hardening_entries`` would undo
          ``console_hardening_single_user_password``, the host fails with nothing changed.
          The file was written first, which opened single-user mode.
        - serial_console - a port without hardware fails the task, unless ``allow_lockout``
          is true. So does a NetBSD entry that boots Xen with another console than
          the one asked for.
        - serial_console - on FreeBSD, a ``console`` that names ``vidconsole`` first
          is put in another order, so that ``rc`` and single-user mode use the port.
          Give ``primary=screen`` to keep them on the screen.
      bugfixes:
        - A ``window=`` that is not known hid the login of its line from the guard.
          It brought a false warning that root has no terminal left, and let a change
          break that login.
        - A change of the password files or of ``login.conf`` no longer puts a session
          at a terminal in doubt.
        - A host whose Python is older than 3.8 is told so, in place of a traceback.
        - A larger playbook that skips ``audit`` or ``harden`` by tags leaves the
          report alone.
        - A long word in ``rc.local`` no longer takes quadratic time.
        - An ``ldattach`` line and SUSE's first-boot units no longer make a host ``unknown``.
        - On UFS with soft updates, the gettys that a change of ``gettytab`` had just
          restarted could count as old for good. The restart now waits until the file
          system has finished the rename.
        - The ``settings`` of a host that gave no answer no longer hold Ansible's
          own ``_ansible_`` keys.
        - serial_console - FreeBSD's drivers ``efi`` and ``eficom`` stay, and so do
          a board's address and clock in ``hw.uart.console``.
        - serial_console - ``state=absent`` also takes ``eficom`` out, and ``set tty
          fb0`` is corrected on OpenBSD for arm64.
        - serial_console - a NetBSD menu entry with its own ``consdev`` is read and
          changed. It was refused.
      major_changes:
        - A task first looks at the host with one shell command, and runs the module
          only if something must change. So a run that changes nothing is faster,
          and FreeBSD and NetBSD can be audited without Python. Set ``ttys_snapshot=false``
          to run the module every time.
      minor_changes:
        - A change that leaves only a program that is not known to give a login gets
          a warning.
        - A module that finds no Python on the host says why it needs one, and how
          to install it.
        - A pattern that would match only as a regular expression, as a ``{1,2}``
          list or in another letter case gets a warning with the pattern to use.
        - A result lists 100 findings of one kind, and then one that counts the rest.
        - Each entry has the key ``enabled``, which is true for every state but ``off``.
          The lookup has an option of that name.
        - The report's page begins with whether the run passed, and says if only a
          file was examined. It marks an audit's diff as proposed, and lists the settings
          that differ from the defaults.
        - console_hardening - ``console_hardening_trusted`` names PAM modules and
          OpenBSD login styles that ask for a secret. ``pam_sss_gss``, ``pam_authd_exec``
          and ``pam_unix_ng`` are known without it.
        - console_hardening - on Linux, ``console_hardening_root_ttys`` takes ``pts/*``,
          and works where the rules of ``login`` are only in ``/usr/lib/pam.d``. A
          change that takes the pseudo-terminals from root gets a warning.
        - serial_console - ``primary`` chooses which of FreeBSD's two consoles gets
          ``rc`` and single-user mode, and ``firmware`` says what an image boots by.
        - serial_console - it warns if nobody can log in on the new console, and if
          ``state=absent`` names another port than the console's.
        - ttys - a change of ``group`` that shuts an account out of a line gets a
          warning. The report's table shows whom ``login.conf`` and ``login.access``
          admit.
        - ttys - an item of ``entries`` may be an entry as the lookup, the filter
          or ``ttys_info`` returned it.
      release_summary: A task that has nothing to change needs no Python on the host,
        and is faster than ``ping``. Slips in a task fail or get a warning, the lock-out
        guard knows ``login.conf`` and ``login.access``, and ``serial_console`` keeps
        what a machine needs. The audit finds more, so read the breaking changes before
        you upgrade a pipeline.
    fragments:
      - entries.yml
      - group.yml
      - report.yml
      - serial.yml
      - slips.yml
      - snapshot.yml
      - summary.yml
      - verdict.yml
    release_date: '2026-12-24'
