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
        ("freebsd", {"boot/loader.conf": 'init_exec="/bin/sh" # "for now"\n'}, OPEN),
        ("freebsd", {"boot/loader.conf": 'init_exec="/bin/sh"\ninit_exec="" # "no more"\n'}, OPEN),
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


UNKNOWN = {"unknown-login-program"}
ON_SCREEN = "<>/dev/ttyv5 >&0 2>&0"


@pytest.mark.parametrize(
    ("rc_local", "script", "expected"),
    [
        ("/bin/sh", "", OPEN),
        ("su -l root", "", OPEN),
        ("/opt/script", "echo Service; exec sh", OPEN),
        (". /opt/script", "sh", OPEN),
        (f"{'nohup ' * 7}sh {ON_SCREEN} &", "", OPEN),
        (f"{'nohup ' * 40}sh {ON_SCREEN} &", "", DOUBT),
        ("/opt/script &", f"{'env ' * 40}sh {ON_SCREEN}", DOUBT),
        ("/opt/script &", f"{'# padding' * 2000}\nsh {ON_SCREEN}", OPEN),
        ("/opt/script &", f"{'# padding' * 40000}\nsh {ON_SCREEN}", DOUBT),
        ("/opt/script &", f"if [ -e /open ]; then sh {ON_SCREEN}; fi", UNKNOWN),
        (f"daemon -f sh -c 'exec /opt/menu {ON_SCREEN}'", "", UNKNOWN),
        # What such a script is for.
        ("/bin/sh &\necho date | sh\nsh <<END\ndate\nEND\nsh </opt/script", "", set()),
        ("su www /opt/start\nsu -s /bin/sh www -c a\necho a | su www\nenv", "", set()),
        ("/opt/script restart", "case $1 in restart) $0 stop; $0 start;; start) /opt/daemon;; esac", set()),
        ("vidcontrol green </dev/ttyv0\n/opt/daemon /dev/cuau1", "", set()),
    ],
    ids=lambda value: str(value)[:30],
)
def test_rc_local(make_image, rc_local, script, expected):
    files = {"etc/rc.local": f"{rc_local}\n", "opt/script": f"#!/bin/sh\n{script}\n"}
    assert make_image(files=files).raised() == expected


@pytest.mark.parametrize(
    "files",
    [
        {"etc/rc.local": "#" * (5 * 2**20)},
        {"etc/rc.conf": "#" * (5 * 2**20)},
        {"etc/pam.d/system": "auth required pam_unix.so\n" * 5000},
        {"+etc/ttys": f'made-up "{"/usr/bin/env " * 40}/opt/x" none on\n', "usr/bin/env": PROGRAM},
    ],
    ids=["rc.local", "rc.conf", "pam", "ttys"],
)
def test_a_limit_is_never_a_pass(make_image, files):
    result = make_image(files=files).role(check_mode=True)
    assert (result["verdict"], [cause["id"] for cause in result["causes"]]) == ("unknown", ["not-checked"])
    assert "loop" not in str(result["causes"])


def test_variables_that_double_each_other_end(make_image):
    doubling = "a0=xx\n" + "".join(f"a{number + 1}=$a{number}$a{number}\n" for number in range(99))
    assert make_image(files={"etc/rc.local": f"{doubling}$a99\n"}).raised() == set()


GREETD = "usr/local/etc/greetd"
SUFFICIENT = "auth sufficient {}\nauth include system\naccount include system\n"
SPARING = SUFFICIENT.format("pam_succeed_if.so user ingroup nopasswdlogin")
SEPERMIT = {"etc/pam.d/gdm-password": SUFFICIENT.format("pam_selinux_permit.so")}


@pytest.mark.parametrize(
    ("manager", "files", "expected"),
    [
        ("lightdm", {"etc/pam.d/lightdm": SPARING, "etc/group": "nopasswdlogin:*:9:root\n"}, OPEN),
        ("lightdm", {"etc/pam.d/lightdm": SPARING, "etc/group": "nopasswdlogin:*:9:\n"}, set()),
        ("gdm", {"etc/pam.d/gdm-password": SUFFICIENT.format("pam_badge.so")}, DOUBT),
        ("gdm", SEPERMIT, set()),
        ("gdm", {**SEPERMIT, "etc/security/sepermit.conf": "xguest:exclusive\n"}, DOUBT),
        (
            "gdm",
            {GDM: "[daemon]\n", "run/gdm3/custom.conf": "[daemon]\nAutomaticLoginEnable=1\nAutomaticLogin=a"},
            OPEN,
        ),
        ("sddm", {"etc/sysconfig/displaymanager": 'DISPLAYMANAGER_AUTOLOGIN="me"\n'}, OPEN),
        ("sddm", {"etc/sysconfig/displaymanager": 'DISPLAYMANAGER_AUTOLOGIN=""\n'}, set()),
        (
            "lightdm",
            {f"{LIGHTDM}.d/50.conf": "[SeatDefaults]\nautologin-user=me\n", LIGHTDM: "[Seat:*]\nautologin-user=\n"},
            set(),
        ),
        ("greetd", {f"{GREETD}/config.toml": "", f"{GREETD}/greetd.conf": '[initial_session]\nuser = "me"\n'}, OPEN),
        ("greetd", {f"{GREETD}/config.toml": '[initial_session]\nuser = "me"\n', f"{GREETD}/greetd.conf": ""}, set()),
        ("plasmalogin", {"etc/plasmalogin.conf.d/a.conf": "[Autologin]\nUser=me\n"}, OPEN),
        ("nodm", {"etc/default/nodm": "NODM_ENABLED=true\nNODM_USER=me\n"}, OPEN),
    ],
)
def test_all_that_decides_about_a_display_manager(make_image, manager, files, expected):
    assert make_image(files={"etc/rc.conf": f'{manager}_enable="YES"\n', **files}).raised() == expected


@pytest.mark.parametrize(
    ("system", "files", "name"),
    [
        ("freebsd", {"etc/pam.d/system": "auth sufficient /opt/pam_duo.so\nauth required pam_unix.so\n"}, "pam_duo"),
        ("openbsd", {"etc/login.conf": "default:auth=passwd,duo:\n"}, "duo"),
    ],
)
def test_what_the_user_trusts_to_ask_for_a_secret(make_image, system, files, name):
    image = make_image(system, files)
    assert "console_hardening_trusted" in image.role(trusted=["other"])["causes"][0]["message"]
    assert image.role(trusted=[name])["verdict"] == "hardened"


def test_trust_does_not_cover_a_module_that_is_known_not_to_ask(make_image):
    image = make_image(files={"etc/pam.d/system": "auth sufficient pam_permit.so\nauth required pam_unix.so\n"})
    assert image.role(trusted=["pam_permit"])["verdict"] == "not_hardened"


def test_dragonflys_loader_conf_is_read_though_its_defaults_do_not_list_it(make_image):
    image = make_image(files={"boot/defaults/loader.conf": "a=b\n", "boot/loader.conf": 'init_path="/bin/sh"\n'})
    assert "autologin" in str(image.run("ttys_info", dialect="dragonfly")["findings"])
