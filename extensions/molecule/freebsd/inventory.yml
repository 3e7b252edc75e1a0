---
machine:
  vars:
    system: FreeBSD
    console_tty: ttyu0
    console_line: ttyu0
    tty: ttyu1
    absent_port: ttyu3
    scheme: sha512
    loader_file: /boot/loader.conf
    single_user_line: boot_single="YES"
    debugger_off: kern.vt.kbd_debug=0 debug.kdb.break_to_debugger=0 debug.kdb.alt_break_to_debugger=0
    own_fields: {dialect: freebsd, state: onifexists, flags: [network], group: modem}
    own_tasks: [files.yml, become.yml]

jails:
  hosts:
    ttyctl-jail:
      ansible_shell_executable: "{{ scratch }}/jail-sh" # every command enters the jail through it
      fields: {dialect: freebsd, name: ttyv1, command: /usr/libexec/getty Pc, state: "on", flags: [dialup], group: jailed, window: "/bin/x :0"}
