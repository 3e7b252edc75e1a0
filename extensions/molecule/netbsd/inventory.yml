---
machine:
  vars:
    system: NetBSD
    console_tty: tty00
    console_line: constty
    tty: tty01
    absent_port: tty03
    scheme: bcrypt_a
    own_fields: {dialect: netbsd, state: "on", flags: [local]}
    loader_file: /boot.cfg
    single_user_line: "menu=Single user:boot -s\ndefault=99" # a number past the end means the last entry
    debugger_off: ddb.fromconsole=0
