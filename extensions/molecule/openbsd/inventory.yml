---
machine:
  vars:
    system: OpenBSD
    console_tty: tty00
    console_line: tty00
    tty: tty01
    absent_port: tty03
    scheme: bcrypt_b
    own_fields: {dialect: openbsd, state: "on", flags: [local]}
    loader_file: /etc/boot.conf
    single_user_line: boot -s
    audit_needs_module: no program of OpenBSD shows what its password database holds
    debugger_off: ddb.console=0
