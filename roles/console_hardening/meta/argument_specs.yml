---
argument_specs:
  main:
    short_description: Audit and harden the console
    version_added: 1.0.0
    author: ttyctl.unix maintainers
    description:
      - By default this changes one thing, which is to make single-user mode ask for root's password. The rest is opt-in.
        It needs C(become) and no gathered facts, and runs a module only where it has something to change.
      - It sets C(console_hardening_result). Its C(verdict) describes the host as it is now, and is V(hardened),
        V(not_hardened), V(unknown) or V(exempt). Its C(causes) say why a host is not hardened or unknown.
        The variable C(ttys_fail_on) is the least severity of a finding that counts.
      - Its C(status) describes the run, and is V(compliant), V(changed), V(drift) for a change that check mode did not
        make, V(not_applicable) or V(failed). C(reason) explains the last two.
      - It also has C(unreachable), C(dialect), C(findings) as they stand afterwards, and C(diff) as M(ttyctl.unix.ttys)
        returns it. The collection's C(docs/report.md) describes the other keys.
      - A host is V(not_applicable) if it starts nothing from a ttys file (Linux, macOS, a jail), or rewrites it at boot
        (OPNsense, pfSense, TrueNAS, XigmaNAS). An explicit path or dialect overrides that. A path that does not exist
        is V(not_applicable) too, with the verdict V(unknown).
      - A host is V(failed), and the role fails on it, if it could not be checked or changed,
        or if single-user mode would still ask for no password. Other hosts that are not hardened get a warning.
    options:
      console_hardening_single_user_password:
        description: Make sure that the C(console) entry exists and is not secure. On Linux, close rescue and emergency mode.
        type: bool
        default: true
      console_hardening_root_ttys:
        description:
          - Patterns of the terminals where root may still log in. Every other line loses C(secure). No line gains it.
          - On Linux, V(pts/*) stands for the pseudo-terminals.
          - The empty list keeps root off every terminal. Null changes nothing.
        type: list
        elements: str
      console_hardening_disable:
        description: Patterns of lines to turn off. On Linux, their units are masked and stopped.
        type: list
        elements: str
        default: []
      console_hardening_entries:
        description: Further items for O(ttyctl.unix.ttys#module:entries), applied last. Not for Linux.
        type: list
        elements: dict
        default: []
      console_hardening_allow_locked_root:
        description:
          - Go ahead although root's password is locked, which shuts single-user mode for everyone.
          - Without this, the role changes nothing on such a host if it would have to change the C(console) line.
        type: bool
        default: false
      console_hardening_path:
        description: Passed on as O(ttyctl.unix.ttys#module:path).
        type: path
      console_hardening_rootdir:
        description: Passed on as O(ttyctl.unix.ttys#module:rootdir). The verdict is then about that image.
        type: path
        version_added: 1.2.0
      console_hardening_unsafe_writes:
        description:
          - Passed on as O(ttyctl.unix.ttys#module:unsafe_writes).
          - If it is not set, C(module_defaults) for C(ttyctl.unix.ttys) applies. The same goes for the path and the rootdir.
        type: bool
        version_added: 1.2.0
      console_hardening_dialect:
        description: Passed on as O(ttyctl.unix.ttys#module:dialect).
        type: str
        default: auto
        choices: [auto, dragonfly, freebsd, freebsd9, glibc, macos, netbsd, openbsd]
      console_hardening_backup:
        description: Passed on as O(ttyctl.unix.ttys#module:backup).
        type: bool
        default: false
      console_hardening_reload:
        description: Passed on as O(ttyctl.unix.ttys#module:reload).
        type: bool
        default: true
      console_hardening_allow_lockout:
        description: Passed on as O(ttyctl.unix.ttys#module:allow_lockout).
        type: bool
        default: false
      console_hardening_accept:
        description:
          - Findings that you accept. They stay in the result with their reason, fail nothing and are not mended.
          - C(not-checked) cannot be accepted.
        type: list
        elements: dict
        default: []
        version_added: 1.1.0
        options:
          id:
            description: The finding's id.
            type: str
            required: true
          reason:
            description: Why you accept it.
            type: str
            required: true
          name:
            description: A pattern of terminals. Without it, the finding is accepted on all.
            type: str
          user:
            description: The account that may get in. Without it, the finding is accepted whoever gets in.
            type: str
            version_added: 1.2.0
          until:
            description: The last day on which it is accepted, such as V(2027-01-31), by the controller's clock.
            type: raw
      console_hardening_trusted:
        description:
          - PAM modules and OpenBSD login styles that you trust to ask for a secret, such as V(pam_duo). Without this, one
            that the audit does not know raises C(not-checked) if it could let someone in by itself.
          - The report lists them beside the accepted findings.
        type: list
        elements: str
        default: []
        version_added: 1.3.0
      console_hardening_mend:
        description:
          - Findings to correct as well. Choose from V(autologin), V(unsafe-permissions), V(syntax) and V(not-in-effect).
          - Mending never turns a line on, gives root a terminal or ends a session by itself. Not for Linux.
        type: list
        elements: str
        default: []
        version_added: 1.1.0
      console_hardening_linux:
        description:
          - Audit and harden a Linux host through systemd and PAM, unless a path is given.
          - Without this, Linux hosts are V(not_applicable).
        type: bool
        default: false
        version_added: 1.1.0
