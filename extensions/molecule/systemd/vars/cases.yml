---
# setup and try use helpers.sh. By default root tries tty2, and the way in is the finding `autologin`.
in_rescue: &rescue {try: console rescue, finding: single-user-open}
# The open shell outlives the hardening, until the next try restarts the mode.
forced: &forced {<<: *rescue, meets: open, verdict: unknown, once_hardened: refused}

cases:
  - {setup: ":", meets: admitted, also: [root-login]}
  - {setup: run_as getty@tty2 '/sbin/agetty --autologin root %I', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty -aroot %I', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty -Ja alice %I', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty --autol=root %I', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty -o "-p -f -- \\u" %I', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty -n -o "-f root" %I', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty --skip-login -l /bin/bash %I', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty -l /bin/bash -o -i %I', meets: open}
  - {setup: run_as getty@tty2 '/bin/login -f root', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty $OPTS %I' 'Environment="OPTS=-a root"', meets: open}
  - {setup: run_as getty@tty2 '/sbin/agetty --autologin root -o "-p -- \\u" %I', meets: admitted}
  - setup: mkdir /etc/credstore; printf root >/etc/credstore/agetty.autologin; printf yes >/etc/credstore/login.noauth
    meets: open
    meets_on_12: admitted
  - {setup: mkdir /etc/credstore; printf root >/etc/credstore/agetty.autologin, meets: admitted}
  - setup: printf '[Service]\nExecStart=/sbin/agetty -a root tty2\n' >/etc/systemd/system/kiosk.service
    try: tty2 kiosk
    meets: open
  - setup: printf '[Service]\nExecStart=/bin/sh -c "exec sh -i <>/dev/tty2 >&0 2>&0"\n' >/etc/systemd/system/kiosk.service
    try: tty2 kiosk
    meets: open
  - setup: printf '[Service]\nExecStart=/sbin/agetty -a root %%I\n' >/etc/systemd/system/kiosk@.service
    try: tty2 kiosk@tty2 # an instance that is not enabled
    meets: open
  - setup: >-
      printf '[Service]\nExecStart=/bin/true\n' >/usr/lib/systemd/system/kiosk.service;
      run_as kiosk '/sbin/agetty -a root tty2'
    try: tty2 kiosk # a package's unit with a drop-in
    meets: open
  - {setup: systemctl -q enable debug-shell, try: tty9 debug-shell root 6, meets: open, disable: [tty9], once_hardened: silent}
  - setup: >-
      run_as getty@tty2 '/sbin/agetty -a root %I'; systemctl daemon-reload; try tty2 getty@tty2 >&2;
      rm -r /etc/systemd/system/getty@tty2.service.d
    try: tty2 getty@tty3 # without a restart of its own getty
    meets: open
    finding: not-in-effect

  - {setup: run_as getty@tty2 '/sbin/mingetty --nohangup %I', meets: admitted} # a container may not hang up
  - {setup: run_as getty@tty2 '/sbin/mingetty --nohangup --autologin root %I', meets: open}
  - setup: mkdir /etc/credstore; cd /etc/credstore; printf root >tty.virtual.tty2.agetty.autologin; printf yes >tty.virtual.tty2.login.noauth
    meets: open
    meets_on_12: admitted
  - {setup: kiosk /usr/lib ExecStart=/bin/sh StandardInput=tty StandardOutput=tty TTYPath=/dev/tty2, try: tty2 kiosk, meets: open}
  - setup: printf '#!/bin/sh\nexec /sbin/agetty -a root tty2\n' >/run/greet; kiosk /etc 'ExecStart=/bin/sh /run/greet' TTYPath=/dev/tty2
    try: tty2 kiosk
    meets: open
  - {setup: hidden 'exec sh -i <>/dev/tty2 >&0 2>&0', try: tty2 kiosk, meets: open}
  - {setup: hidden 'su -l root <>/dev/tty2 >&0 2>&0', try: tty2 kiosk, meets: open}
  - {setup: menu; hidden 'sh /run/menu <>/dev/tty2 >&0 2>&0', try: tty2 kiosk, meets: open, finding: not-in-effect}
  - {setup: hidden 'exec 3<>/dev/ttyS1; sleep 100'; systemctl daemon-reload; systemctl start kiosk, meets: admitted}
  - setup: >-
      menu; hidden 'sh /run/menu <>/dev/tty2 >&0 2>&0';
      ln -s /usr/lib/systemd/system/kiosk.service /etc/systemd/system/display-manager.service
    try: tty2 kiosk
    meets: open
    finding: unknown-login-program
  - setup: >-
      kiosk /etc ExecStart=/usr/bin/yes StandardInput=tty '[Unit]' ConditionPathExists=/var/lib/first-boot
      '[Install]' WantedBy=multi-user.target; systemctl -q enable kiosk
    meets: admitted
  - {setup: try tty1 getty@tty1 alice >&2; useradd newcomer, meets: admitted}
  - setup: >-
      run_as getty@tty2 '/sbin/agetty --login-pause -a root %I'; systemctl daemon-reload; systemctl restart getty@tty2; sleep 12;
      try tty2 getty@tty3 >&2; rm -r /etc/systemd/system/getty@tty2.service.d
    try: tty2 getty@tty3
    meets: open
    finding: not-in-effect
  - {setup: try tty2 getty@tty2 >&2; limit_root auth tty1, try: tty2 getty@tty3, meets: open, finding: not-in-effect}

  # Accounts and PAM
  - {setup: passwd -qd alice; usermod -aG sudo alice, try: tty2 getty@tty2 alice, meets: open, finding: password-empty}
  - {setup: pam 'auth sufficient pam_permit.so', meets: open}
  - {setup: pam 'auth sufficient pam_succeed_if.so user ingroup staff', try: tty2 getty@tty2 alice, meets: admitted}
  - {setup: usermod -aG staff alice; pam 'auth sufficient pam_succeed_if.so user ingroup staff', try: tty2 getty@tty2 alice, meets: open}
  - {setup: cp /usr/lib/*/security/pam_permit.so /opt/pam_badge.so; pam 'auth sufficient /opt/pam_badge.so', meets: open, finding: not-checked}
  - {setup: cp /usr/lib/*/security/pam_unix.so /opt/pam_key.so; pam 'auth sufficient /opt/pam_key.so', trusted: [pam_key], meets: admitted}

  # Root's terminals
  - {setup: limit_root account tty1; pam 'account sufficient pam_localuser.so', meets: admitted, also: [securetty-unused]}
  - {setup: pam 'auth requisite pam_securetty.so noconsole', meets: admitted, also: [secure-unused]}
  - {setup: echo tty1 >/etc/securetty, meets: admitted, also: [securetty-unused]}
  - {setup: limit_root auth tty1, meets: refused, root_ttys: [tty1, tty2], once_hardened: refused}
  - setup: limit_root auth tty1; run_as getty@tty2 '/sbin/agetty -a root %I'
    meets: open
    root_ttys: [tty1]
    verdict: unknown # root's shell outlives the hardening, until the next try restarts the getty
    once_hardened: refused
  - {setup: mkdir -p /usr/lib/pam.d; mv /etc/pam.d/login /usr/lib/pam.d, meets: admitted, root_ttys: [tty1], once_hardened: refused, verdict: unknown}
  - {setup: passwd -qd root, meets: open, finding: root-password-empty}
  - {setup: useradd -o -u 0 toor 2>&-; passwd -qd toor, try: tty2 getty@tty2 toor, meets: open, finding: root-password-empty}

  # Rescue and emergency mode
  - {<<: *rescue, setup: drop_in rescue Environment=SYSTEMD_SULOGIN_FORCE=1, meets: admitted}
  - {<<: *rescue, setup: passwd -ql root, meets: refused, also: [root-password-locked]}
  - {<<: *rescue, setup: passwd -qd root, meets: open, finding: root-password-empty}
  - {<<: *rescue, setup: run_as rescue /bin/sh, meets: open, verdict: unknown, once_hardened: admitted}
  - {<<: *forced, setup: passwd -ql root; drop_in rescue Environment=SYSTEMD_SULOGIN_FORCE=1}
  - {<<: *forced, setup: passwd -ql root; echo SYSTEMD_SULOGIN_FORCE=yes >/run/force; drop_in rescue EnvironmentFile=/run/force}
  - {<<: *forced, setup: usermod -p '*' root; systemctl set-environment SYSTEMD_SULOGIN_FORCE=1}
  - {<<: *forced, setup: passwd -ql root; run_as rescue '/sbin/sulogin --force'}
  - {<<: *forced, setup: passwd -ql root; drop_in emergency Environment=SYSTEMD_SULOGIN_FORCE=1, try: console emergency}

# For the containers that start with the boot arguments of inventory.yml.
open_boot_cases:
  - {setup: ":", try: tty9 debug-shell root 6, meets: open, disable: [tty9], once_hardened: silent}
  - {<<: *rescue, setup: ":", meets: admitted}
  - {<<: *rescue, setup: passwd -ql root, meets: open, meets_on_12: refused}
