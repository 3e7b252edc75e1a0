---
# ../../bsd/vars/cases.yml explains the keys.
locked: &locked {meets: refused, raises: [root-password-locked]}

own_cases:
  - {<<: *locked, name: sha512, setup: class np; password root $sha512}
  - {<<: *locked, name: bcrypt 2y, setup: class np; password root $bcrypt_y}
  - {name: bcrypt 2a, setup: class np; password root $bcrypt_a, meets: admitted}
  - {name: al is no capability, setup: class al=root, meets: admitted}
  - name: unknown style
    setup: >-
      class np; script 'echo authorize >&3'; cp $scratch/script /usr/libexec/auth/login_badge;
      edit /etc/login.conf s/passwd/passwd,badge/
    try: root:badge
    meets: open
    raises: [not-checked]
  - name: only screens are left, on a serial console
    setup: line_of ttyC0 '/usr/libexec/getty plain' 'on secure'
    settings: {disable: [tty00]}
    locks_out: true
    at: console
    meets: silent
  - {name: mistyped class, needs: pkill -0 syslogd, setup: line '/usr/libexec/getty std.11520', meets: admitted, raises: [unknown-getty-class]}
  - name: only ldattach is left
    setup: line '/sbin/ldattach nmea' 'on softcar'
    settings: {disable: [tty00]}
    locks_out: true
    at: console
    meets: silent
