---
# ../../bsd/vars/cases.yml explains the keys.
locked: &locked {meets: refused, raises: [root-password-locked]}

own_cases:
  - {<<: *locked, name: sha512, setup: class np; password root $sha512}
  - {<<: *locked, name: bcrypt 2b, setup: class np; password root $bcrypt_b}
  - {name: md5, setup: class np; password root $md5, meets: admitted}
  - name: ttyaction
    setup: class np on; echo "$tty getty /bin/sh -i <>/dev/\$TTY >&0 2>&0" >/etc/ttyaction
    meets: open
    raises: [autologin]
  - {name: debugger, setup: sysctl -w ddb.fromconsole=1, at: console, try: root --send-break, meets: debugger, raises: [debugger-open]}
  - name: console beside constty
    setup: class np; edit /etc/ttys '/^console/s|none unknown off|"/usr/libexec/getty plain" vt100 on|'
    meets: admitted # on the spare port. On the console the outcome is a matter of chance
    raises: [broken-login]
  - name: old autologin on the console
    setup: edit /etc/ttys s/plain/autologin/
    visit: root --leave-at shell
    visit_at: console
    then: edit /etc/ttys s/autologin/plain/; reload
    at: console
    meets: open
    raises: [not-in-effect]
  - {name: login.access names a primary group, setup: 'class np; echo "-:root staff:$tty" >/etc/login.access', try: alice, meets: admitted, shows: login}
  - {name: mistyped class, needs: pkill -0 syslogd, setup: line '/usr/libexec/getty std.11520', meets: admitted, raises: [unknown-getty-class]}
