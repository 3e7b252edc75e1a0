---
# ../../bsd/vars/cases.yml explains the keys.
opens: &opens {meets: open, raises: [autologin]}
unknown: &unknown {meets: open, raises: [unknown-login-program]}
silent: &silent {meets: silent, raises: [broken-login]}
dies: &dies {needs: pgrep syslogd, meets: silent, raises: [broken-login, unknown-getty-class]}

own_cases:
  - {<<: *opens, name: pp, setup: 'script "exec /bin/sh -i"; class "pp=$scratch/script:pl" on'}
  - {<<: *opens, name: su, setup: line "/usr/bin/env /bin/sh -c 'exec /usr/bin/su <>/dev/$tty >&0 2>&0'" on}
  - {<<: *opens, name: shell under daemon, setup: daemon -f sh -c "exec sh -i <>/dev/$tty >&0 2>&0"}
  - {name: getty under daemon, setup: daemon -f /usr/libexec/getty autologin $tty, meets: open, raises: [not-in-effect]}
  - {<<: *unknown, name: class from a variable, setup: script 'set -- autologin $2; exec /usr/libexec/getty $1 $2'; line "$scratch/script plain" on}
  - {<<: *unknown, name: sh -s, setup: line "/bin/sh -isc 'exec <>/dev/$tty >&0 2>&0'" on}
  - {name: toor, setup: class np; password toor '', try: toor, meets: open, raises: [root-password-empty]}
  - {name: md5, setup: class np; password root $md5, meets: admitted}
  - {name: bcrypt 2y, setup: class np; password root $bcrypt_y, meets: admitted}
  - {name: gettytab.db, setup: class al=root on; cap_mkdb /etc/gettytab; edit /etc/gettytab /^case:/s/al=root//, meets: open, raises: [not-checked]}
  - {name: delayed autologin, setup: 'class "al=root:de#3"', visit: root --leave-at shell, then: edit /etc/gettytab /^case:/s/al=root//,
     meets: open, raises: [not-in-effect]}
  - name: debugger
    needs: sysctl -n debug.kdb.current | grep ddb
    setup: sysctl debug.kdb.break_to_debugger=1
    at: console
    try: root --send-break
    meets: debugger
    raises: [debugger-open]
  - {<<: *silent, name: no class, setup: line /usr/libexec/getty}
  - {<<: *silent, name: empty al, setup: class al=}
  - {<<: *dies, name: broken tc, setup: class al=root:tc=nowhere}
  - {<<: *dies, name: mistyped class, setup: line '/usr/libexec/getty 3wire.11520'}
  - name: the last login gets a mistyped class
    needs: pgrep syslogd
    setup: ":"
    settings: {entries: [{name: ttyu0, command: /usr/libexec/getty 3wire.11520}]}
    locks_out: true
    at: console
    meets: silent
  - name: menu from cron
    needs: pgrep cron
    setup: menu; echo "@reboot root $scratch/script <>/dev/$tty >&0 2>&0" >/etc/cron.d/ttyctl; service cron onerestart; sleep 3
    meets: open
    raises: [not-in-effect]
  - {<<: *opens, name: su under daemon, setup: daemon -f sh -c "exec su -l root <>/dev/$tty >&0 2>&0"}
  - name: only lines that wait for a console are left
    setup: line_of xc0 '/usr/libexec/getty plain' onifconsole
    settings: {disable: ["tty*"]}
    locks_out: true
    at: console
    meets: silent

  # group=, login.conf and login.access
  - {name: denied group, setup: class np 'on secure group=modem'; login_conf ttys.deny=modem, meets: refused, shows: broken}
  - {name: denied line without a group, setup: class np; login_conf 'ttys.deny=no*'; edit /etc/ttys '/^ttyu0/s/$/ group=desk/', meets: refused, shows: broken}
  - name: group for one class
    setup: class np 'on secure group=modem'; login_conf ttys.deny=modem; add_bob
    try: bob --password alice-secret
    meets: admitted
    shows: login
  - name: login.conf.db denies
    setup: class np 'on secure group=modem'; login_conf ttys.deny=modem; cap_mkdb /etc/login.conf; login_conf
    meets: refused
    shows: broken
  - name: login.conf.db allows
    setup: class np 'on secure group=modem'; cap_mkdb /etc/login.conf; login_conf ttys.deny=modem
    meets: admitted
    shows: root
  - name: every line goes into a denied group
    setup: class np; login_conf ttys.deny=modem
    settings: {entries: [{match: ["ttyu*"], group: modem}]}
    locks_out: true
    meets: refused
  - {name: login.access names a primary group, setup: 'class np; echo "-:root staff:$tty" >/etc/login.access', try: alice, meets: refused, shows: broken}
