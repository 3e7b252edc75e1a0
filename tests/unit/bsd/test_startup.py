"""Ways in that do not come from ttys. Display managers are judged from their manuals: none of them has been run."""

from __future__ import annotations

import pytest

from support.images import PROGRAM

OPEN, DOUBT = {"autologin"}, {"not-checked"}
GDM, LIGHTDM = "usr/local/etc/gdm/custom.conf", "usr/local/etc/lightdm/lightdm.conf"


@pytest.mark.parametrize(
    ("manager", "files", "expected"),
    [
        ("gdm", {GDM: "[daemon]\nAutomaticLoginEnable = True\nAutomaticLogin=me\n"}, OPEN),
        ("gnome", {GDM: "[daemon]\nTimedLoginEnable=true\nTimedLogin=me\n"}, OPEN),
        ("gdm", {GDM: "[daemon]\n#AutomaticLoginEnable=true\nAutomaticLogin=me\n"}, set()),
        ("lightdm", {f"{LIGHTDM}.d/50.conf": "[Seat:*]\nautologin-user=me\n"}, OPEN),
        (
            "lightdm",
            {f"{LIGHTDM}.d/50.conf": "[Seat:*]\nautologin-user=me\n", LIGHTDM: "[Seat:*]\nautologin-user=\n"},
            set(),
        ),
        ("sddm", {"usr/local/etc/sddm.conf.d/a.conf": "[Autologin]\r\nUser=me\r\n"}, OPEN),
        ("sddm", {"usr/local/etc/sddm.conf": "[Autologin]\nUser=\n[Users]\nMinimumUid=1000\n"}, set()),
        ("slim", {"usr/local/etc/slim.conf": "default_user me\nauto_login no\n"}, set()),
        ("greetd", {"usr/local/etc/greetd/config.toml": '[initial_session]\ncommand = "sway"\nuser = "me"\n'}, OPEN),
        ("greetd", {"usr/local/etc/greetd/config.toml": '[default_session]\nuser = "greeter" # stock\n'}, set()),
        ("ly", {"usr/local/etc/ly/config.ini": "auto_login_user = me\n"}, OPEN),
        ("ly", {"usr/local/etc/ly/config.ini": "auto_login_user = null\n"}, set()),
        ("sshd", {GDM: "[daemon]\nAutomaticLoginEnable=true\nAutomaticLogin=me\n"}, set()),
    ],
)
def test_a_display_manager_that_rc_starts(make_image, manager, files, expected):
    assert make_image(files={"etc/rc.conf": f'{manager}_enable="YES" # desk\n', **files}).raised() == expected


@pytest.mark.parametrize(
    ("system", "files", "expected"),
    [
        ("freebsd", {"+etc/ttys": "ttyv8 /usr/local/kde4/bin/kdm a on\n", "usr/local/kde4/bin/kdm": PROGRAM}, set()),
        ("freebsd", {"boot/loader.conf.local": 'init_exec=sh\ninit_exec="/bin/sh"\n'}, OPEN),
        ("freebsd", {"boot/loader.conf": 'init_path="/sbin/init:/bin/sh"\n', "sbin/init": PROGRAM}, set()),
        ("freebsd", {"boot/loader.conf": 'init_path="/sbin/gone:/bin/sh"\n'}, OPEN),
        ("freebsd", {"boot/loader.conf": 'init_script="/bin/sh"\n#init_exec="/bin/sh"\n'}, set()),
        ("freebsd", {"boot/loader.conf": 'exec="set init_exec=/bin/sh"\n'}, DOUBT),
        (
            "freebsd",
            {"etc/rc.local": "if [ -c /dev/ttyu1 ]; then\n daemon -f -u root /usr/libexec/getty al.Pc ttyu1\nfi\n"},
            OPEN,
        ),
        ("freebsd", {"etc/rc.local": "sh -i <>/dev/ttyu1 >&0 2>&0 &\n"}, OPEN),
        ("freebsd", {"etc/rc.local": "sh /etc/monitor.sh &\nsu www -c /opt/x\nstty 9600 </dev/ttyu1\n"}, set()),
        ("netbsd", {"etc/ttyaction": "cons* * sh -i <>/dev/$TTY >&0 2>&0\n"}, OPEN),
        ("netbsd", {"etc/ttyaction": "* * chown ${USER}:tty /dev/$TTY\ntty09 getty sh <>/dev/$TTY\n"}, set()),
        ("netbsd", {"etc/sysctl.conf": None}, {"debugger-open"}),
        ("openbsd", {"etc/sysctl.conf": "ddb.console=1\n"}, {"debugger-open"}),
        ("openbsd", {"etc/login.conf": "auth-defaults:auth=passwd,skey:\nftp:auth-ftp=x:\n#a:auth=y:\n"}, set()),
        ("openbsd", {"etc/login.conf.d/staff": "staff:\\\n\t:auth=passwd,badge:\n"}, DOUBT),
        (
            "openbsd",
            {
                "etc/rc.conf.local": "xenodm_flags=\n",
                "etc/X11/xenodm/xenodm-config": "DisplayManager.*.autoLogin: me\n",
            },
            OPEN,
        ),
    ],
)
def test_what_else_starts_at_boot(make_image, system, files, expected):
    assert make_image(system, files).raised() == expected
