---
containers:
  hosts:
    ttyctl-linux-managed:
      sample: glibc.ttys
      libc_reads_file: true
      console_hardening_dialect: glibc
      console_hardening_root_ttys: [tty1]
      console_hardening_disable: [tty2]
      console_hardening_entries:
        - {name: ttyS0, command: '/sbin/agetty -o "#1" 9600', state: "on", window: "/bin/x :0"}
      expected_status: compliant
      expected_secure: [tty1]
      expected_on: [console, tty1, ttyS0]
    ttyctl-linux-module:
      sample: glibc.ttys
      libc_reads_file: true
      fields: {dialect: glibc, name: ttyS0, command: /sbin/agetty 9600, state: "on", flags: [secure], window: "/bin/x :0"}
      expected_status: not_applicable
      expected_secure: [console, tty1, tty2, ttyS0]
      expected_on: [console, tty1, tty2, ttyS0]
    ttyctl-linux-freebsd-file: # glibc knows no group=
      sample: freebsd/ttys
      console_hardening_dialect: freebsd
      console_hardening_root_ttys: []
      fields: {dialect: freebsd, name: ttyu1, state: "on", flags: [network], group: modem, window: "/bin/x :0"}
      expected_status: compliant
      expected_secure: []
      expected_on: [ttyu1]
    ttyctl-linux-ignored:
      sample: glibc.ttys
      libc_reads_file: true
      expected_status: not_applicable
      expected_secure: [console, tty1, tty2]
      expected_on: [console, tty1, tty2]
    ttyctl-linux-plain:
      expected_status: not_applicable
      expected_secure: []
      expected_on: []
