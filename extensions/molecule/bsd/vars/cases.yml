---
# setup runs on a hardened machine, with the functions of steps.sh.j2. Someone may then `visit` a terminal, before `then`.
# The audit `raises` exactly these findings above info. With `settings` it says whether they lock everyone out, and they
# are applied in any case. At last knock.py makes its `try` (root, `at` the spare serial port), and `meets` this.
# The report's table `shows` this for the spare port. A case is skipped on a machine where the command that it `needs` fails.
open: &open {meets: open, raises: [autologin]}
with_al: &with_al {meets: open, raises: [autologin], not_on: [openbsd]}
with_pam: &with_pam {not_on: [openbsd]}
doubted: &doubted {meets: open, raises: [not-in-effect]}

common_cases:
  - {name: secure line, setup: class np, meets: admitted}
  - {name: insecure line, setup: class np on, meets: refused}

  # Ways in through ttys and gettytab
  - {<<: *with_al, name: al, setup: class al=root on}
  - {<<: *with_al, name: nx, setup: class nx=autologin on, try: root --next-class}
  - {<<: *open, name: lo, setup: 'script "exec /bin/sh -i"; class "lo=$scratch/script" on'}
  - {<<: *open, name: shell, setup: 'script "exec /bin/sh -i <>/dev/\$1 >&0 2>&0"; line $scratch/script on'}
  - {<<: *open, name: login -f, setup: 'script "exec /usr/bin/login -f alice <>/dev/\$1 >&0 2>&0"; line $scratch/script on'}

  # Accounts
  - {name: empty password, setup: class np on; password alice '', try: alice, meets: open, raises: [password-empty]}
  - name: empty password without a shell
    setup: class np on; edit /etc/master.passwd '/^alice/s|/bin/sh|/usr/bin/false|'; password alice ''
    try: alice --password alice
    meets: refused
  - name: empty password in the database alone
    setup: class np; cp /etc/master.passwd $scratch; password root ''; cat $scratch/master.passwd >/etc/master.passwd
    meets: open
    raises: [root-password-empty]
  - {name: yescrypt, setup: class np; password root $yescrypt, meets: refused, raises: [root-password-locked]}

  # PAM
  - {<<: *with_al, name: pam_permit, setup: class np; pam 'auth sufficient pam_permit.so'}
  - name: unknown module # NetBSD loads none from below a folder that others can write
    setup: >-
      class np; for module in /usr/lib/pam_permit.so.* /usr/lib/security/pam_permit.so.*;
      do [ ! -e $module ] || cp $module /etc/pam.d/ttyctl-badge.so; done; pam "auth sufficient /etc/pam.d/ttyctl-badge.so"
    meets: open
    raises: [not-checked]
    not_on: [openbsd]
  - name: no pam_securetty
    setup: class np on; edit /etc/pam.d/login '/securetty/s/^/#/'
    meets: admitted
    raises: [secure-unused]
    not_on: [openbsd]

  # login.access
  - {<<: *with_pam, name: login.access closes a line, setup: 'class np; echo "-:ALL:$tty" >/etc/login.access', meets: refused, shows: broken}
  - <<: *with_pam
    name: login.access leaves one account
    setup: class np; echo '-:ALL EXCEPT alice:LOCAL' >/etc/login.access
    meets: refused
    shows: login
  - <<: *with_pam
    name: only a line that login.access closes is left
    setup: class np; echo "-:ALL:$tty" >/etc/login.access
    settings: {disable: [constty, ttyu0]}
    locks_out: true
    try: alice
    meets: refused

  # What sits on a terminal, whoever started it
  - name: getty in rc.local
    setup: echo "/usr/libexec/getty autologin $tty &" >/etc/rc.local; as_rc "sh /etc/rc.local"
    meets: open
    raises: [autologin, not-in-effect]
    not_on: [openbsd]
  - {<<: *open, name: shell from rc, setup: 'as_rc "sh -i <>/dev/$tty >&0 2>&0"'}
  - {name: daemon from rc, setup: 'class np; script "while :; do sleep 100; done"; as_rc "sh $scratch/script"', meets: admitted}
  - name: daemon that keeps the input of rc
    setup: class np; script "while :; do sleep 100; done"; as_rc "exec 3<&0; sh $scratch/script <&3"
    meets: admitted
  - {name: daemon with a port of its own, setup: 'script "exec 3<>/dev/$tty; while :; do sleep 100; done"; as_rc $scratch/script', meets: silent}
  - {<<: *open, name: su -l without a terminal of its own, setup: detached 'su -l root'}
  - {<<: *open, name: su -m without a terminal of its own, setup: detached 'su -m alice'}
  - {<<: *open, name: script without a terminal of its own, setup: detached 'script /dev/null'}
  - {<<: *doubted, name: menu without a terminal of its own, setup: menu; detached $scratch/script}
  - <<: *open
    name: bare shell in rc.local
    setup: class np; edit /etc/ttys "/^$console_line /d"; echo /bin/sh >/etc/rc.local; on_console "sh /etc/rc.local"
    at: console
  - <<: *open
    name: seven wrappers in rc.local
    setup: echo "env env env env env env env sh -i <>/dev/$tty >&0 2>&0 &" >/etc/rc.local; as_rc "sh /etc/rc.local"

  # Sessions and gettys that are older than the files
  - {name: account added while someone is at work, setup: class np, visit: alice --leave-at shell, visit_at: console, then: add_bob, meets: admitted}
  - {name: someone at work, setup: class np, visit: alice --leave-at shell, at: console, meets: admitted}
  - {name: someone at work on the console, setup: class np, visit: alice --leave-at shell, visit_at: console, meets: admitted}
  - name: login after an edit
    setup: class np; reload; touch /etc/ttys /etc/master.passwd
    visit: alice --leave-at shell
    at: console
    meets: admitted
  - {<<: *doubted, name: session from before the files, setup: class np, visit: root --leave-at shell, then: "edit /etc/ttys '/case/s/ secure//'"}
  - {<<: *doubted, name: old session on the console, setup: ":", visit: root --leave-at shell, visit_at: console, then: touch /etc/ttys, at: console}
  - {<<: *doubted, name: session on a line that is off, setup: class np, visit: root --leave-at shell, then: "edit /etc/ttys '/case/s/ on / off /'"}
  - {<<: *doubted, name: getty with an old class, setup: 'script "exec /bin/sh -i"; class "lo=$scratch/script"; reload; edit /etc/gettytab "s/lo=[^:]*://"'}
  - name: getty with an old class, mended
    setup: script "exec /bin/sh -i"; class "lo=$scratch/script"; reload; edit /etc/gettytab "s/lo=[^:]*://"; sleep 4
    settings: {mend: [not-in-effect]}
    raises: [not-in-effect]
    meets: admitted
  - {name: missed reload, setup: reload; class np, no_reload: true, meets: silent, raises: [not-in-effect]}

  # Lock-outs, and lines that cannot work
  - name: only a port without hardware is left
    setup: line_of $absent_port '/usr/libexec/getty plain' on
    settings: {disable: [constty, tty00, ttyu0]}
    raises: [missing-device]
    locks_out: true
    at: console
    meets: silent
  - name: mistyped root terminal
    setup: password alice '*'
    settings: {root_ttys: [ttyvO]}
    locks_out: true
    at: console
    meets: refused
  - {name: mistyped root terminal with someone else, setup: ":", settings: {root_ttys: [ttyvO]}, at: console, try: alice, meets: admitted}
  - {name: missing lo, setup: class lo=/usr/bin/lgoin, try: root --patience 8, meets: unclear, raises: [broken-login]}
  - {name: no command, setup: line none, meets: silent, raises: [broken-login]}
