---
# setup and try use helpers.sh, and meets is what tests/support/knock.py prints. raises lists all the findings.
open: &open {meets: open, raises: [autologin]}
broken: &broken {meets: silent, raises: [broken-login]}
ignored: &ignored {meets: admitted, raises: [root-login, unknown-getty-class]}

cases:
  - {setup: class np, meets: admitted, raises: [root-login]}
  - {setup: class np on, meets: refused, raises: []}
  - {setup: line '/usr/bin/env TERM=vt100 /usr/libexec/getty 3wire', meets: admitted, raises: [root-login]}

  # Ways in
  - {<<: *open, setup: class al=root on}
  - {<<: *open, setup: class nx=autologin on, try: root --send-break}
  - {<<: *open, setup: 'script "exec /bin/sh -i"; class "lo=$scratch/script:al=root" on'}
  - {<<: *open, setup: 'script "exec /bin/sh -i"; class "pp=$scratch/script:pl" on'}
  - {<<: *open, setup: line "/bin/sh -c 'exec /bin/sh -i <>/dev/$tty >&0 2>&0'" on}
  - {<<: *open, setup: line "/bin/sh -c 'exec /usr/bin/login -f root <>/dev/$tty >&0 2>&0'" on}
  - {<<: *open, setup: line "/usr/bin/env /bin/sh -c 'exec /usr/bin/su <>/dev/$tty >&0 2>&0'" on}
  - {<<: *open, setup: "script 'exec /usr/libexec/getty autologin $1'; line $scratch/script on"}
  - {setup: class np; pw usermod toor -w none -s /bin/sh, try: toor, meets: open, raises: [root-login, root-password-empty]}
  - setup: class np; cp -p /etc/master.passwd $scratch; pw usermod root -w none; cp -p $scratch/master.passwd /etc
    meets: open
    raises: [root-login, root-password-empty]

  # What cannot be judged
  - setup: class al=root on; cap_mkdb /etc/gettytab; reload; sed -i '' /^case:/s/al=root// /etc/gettytab
    meets: open
    raises: [not-checked, not-in-effect]
  - {setup: cp /bin/sh $scratch/greeter; class "pp=$scratch/greeter:pl" on, try: root --blind, meets: open, raises: [unknown-login-program]}
  - setup: script 'set -- autologin $2; exec /usr/libexec/getty $1 $2'; line "$scratch/script 3wire" on
    meets: open
    raises: [unknown-login-program]
  - {setup: line "/bin/sh -isc 'exec <>/dev/$tty >&0 2>&0'" on, meets: open, raises: [unknown-login-program]}
  - {setup: line /bin/sh, meets: silent, raises: [unknown-login-program]}

  # Lines that cannot work, and classes that getty ignores
  - {<<: *broken, setup: line /usr/libexec/getty}
  - {<<: *broken, setup: line '/usr/libexec/getty 3wire 9600'}
  - {<<: *broken, setup: line none}
  - {<<: *broken, setup: class al=}
  - {<<: *broken, setup: "script 'exec /usr/libexec/getty 3wire $1'; chmod -x $scratch/script; line $scratch/script"}
  - {<<: *ignored, setup: "class al=root:tc=nowhere"}
  - {<<: *ignored, setup: "printf case:al=root: >>/etc/gettytab; line '/usr/libexec/getty case'"}

  # What runs is not what the files say
  - {setup: class np on, no_reload: true, meets: silent, raises: [not-in-effect]}
  - {setup: "class np; reload; sed -i '' /^$tty/d /etc/ttys", no_reload: true, try: alice, meets: admitted, raises: [not-in-effect]}
  - setup: class al=root on; reload; try root --leave-at shell; sleep 2; sed -i '' /^case:/s/al=root// /etc/gettytab
    meets: open
    raises: [not-in-effect]
