"""login.conf and login.access: who may use a line, and what the guard and the report make of it."""

from __future__ import annotations

import random

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.gather.facts import gather_facts
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import identify
from ansible_collections.ttyctl.unix.plugins.module_utils._login.limits.hash_db import read_pairs
from ansible_collections.ttyctl.unix.plugins.module_utils._login.rules import LoginTty
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.image import Image as Mounted
from support.files import GETTY, ROOT, json_lines
from support.images import HASHES, Image, account
from support.recording import unpacked

MEASURED = json_lines(ROOT / "tests" / "cases" / "limits.jsonl")
DATABASES = [unpacked(case["files"]["login.conf.db"]) for case in MEASURED if "login.conf.db" in case["files"]]
ACCESS_RULE = {"+etc/pam.d/system": "account required pam_login_access.so\n"}
MODEMS = {"etc/login.conf": "default:ttys.deny=modem:\ndialin:ttys.deny@:tc=default:\n"}


def people(system="freebsd"):
    rows = [("alice", 1001, 2001, ""), ("bob", 1002, 2002, "dialin"), ("carol", 1003, 2002, "nosuch")]
    return {
        "+etc/master.passwd": "".join(f"{a}:{HASHES[system]}:{b}:{c}:{d}:0:0::/:/bin/sh\n" for a, b, c, d in rows),
        "etc/group": "wheel:*:0:root,bob\nstaff:*:2001:\nusers:*:2002:alice\n",
    }


def test_it_admits_whom_the_systems_own_pam_admitted(tmp_path):
    assert {case["system"] for case in MEASURED} == {"freebsd", "netbsd"}
    for number, case in enumerate(MEASURED):
        files = {f"etc/{name}": unpacked(content) for name, content in case["files"].items()}
        files["+etc/pam.d/system"] = f"account required pam_login_access.so {case['arguments']}\n"
        image = Image(tmp_path / str(number), case["system"], {**people(case["system"]), **files})
        host = identify(Mounted(str(image.root)))
        login_rules, tty = (
            gather_facts(host, "/etc/ttys", host.dialect).login_rules,
            LoginTty("ttyu1", True, group=case["group"] or "none"),
        )
        assert [each.name for each in login_rules.people if login_rules.admits(each, tty, True) != "no"] == case[
            "admitted"
        ], case


def test_a_damaged_database_is_an_error_and_no_traceback():
    pick, refused = random.Random(1), 0
    for _round in range(2000):
        data = bytearray(pick.choice(DATABASES))
        in_header, in_page = pick.randrange(4, 200), 4096 + pick.randrange(8)
        data[pick.choice([in_header, in_page])] = pick.randrange(256)
        try:
            read_pairs(bytes(data[: pick.choice([len(data), len(data), 5000])]), "login.conf.db")
        except TtysError:
            refused += 1
    assert 0 < refused < 2000


def test_a_database_that_cannot_be_read_is_told(make_image):
    image = make_image(files={"etc/login.conf.db": DATABASES[0][:4200]})
    assert "login.conf.db is damaged" in " ".join(image.run("ttys", name="ttyv0", group="modem")["warnings"])
    assert "login.conf.db is damaged" in str(image.run("ttys_info")["findings"])


def test_a_group_that_shuts_some_out_names_them(make_image):
    image = make_image(files={**people(), **MODEMS})
    [warning] = image.run("ttys", name="ttyu0", group="modem")["warnings"]
    assert "'root', 'alice', 'carol' cannot log in on 'ttyu0'" in warning
    assert image.role()["terminals"] == {"single-user": "root", "ttyv0": "root", "ttyu0": "login"}
    assert image.run("ttys", name="ttyu0", group="")["warnings"] == []


def test_a_group_that_shuts_everyone_out_is_refused_unless_allowed(make_image):
    image = make_image(files=MODEMS)
    message = image.run("ttys", match=["tty*"], group="modem")["msg"]
    assert "'ttyv0' is in the group 'modem', and refuses everyone by /etc/login.conf" in message
    assert "no-login-line" in " ".join(image.run("ttys", match=["tty*"], group="modem", allow_lockout=True)["warnings"])
    assert image.role()["terminals"] == {"single-user": "root", "ttyv0": "broken", "ttyu0": "broken"}


def test_a_line_that_is_turned_on_for_nobody_warns(make_image):
    image = make_image(files={**ACCESS_RULE, "etc/login.access": "-:ALL:ttyv1\n"})
    [warning] = image.run("ttys", name="ttyv1", command="/usr/libexec/getty Pc", state="on", secure=True)["warnings"]
    assert "/etc/login.access" in warning


def test_the_first_line_of_a_name_gives_the_group(make_image):
    lines = f"console none unknown off insecure\nttyv0 {GETTY} xterm on secure group=modem\nttyv0 {GETTY} xterm on\n"
    assert make_image(files={**MODEMS, "etc/ttys": lines}).role()["terminals"]["ttyv0"] == "broken"


@pytest.mark.parametrize(
    "files",
    [
        {"etc/login.access": "-:ALL:ALL\n"},  # no rule of PAM reads it
        {"etc/login.access": "-:ALL:ALL\n", "+etc/pam.d/system": "account optional pam_login_access.so\n"},
        {"etc/login.access": "+:@admins:ALL\n-:ALL:ALL\n", **ACCESS_RULE},
    ],
)
def test_what_does_not_refuse_for_certain_closes_nothing(make_image, files):
    assert make_image(files=files).raised() == set()


def test_netbsds_login_conf_has_nothing_on_terminals(make_image):
    assert make_image("netbsd", {"etc/login.conf": "default:ttys.deny=*:\n"}).raised() == set()


def test_a_login_conf_that_others_can_write_is_ignored_as_libutil_does(make_image):
    image = make_image(files={"etc/login.conf": "default:ttys.deny=*:\n"})
    assert image.raised() == {"no-login-line"}
    (image.root / "etc" / "login.conf").chmod(0o666)
    assert image.raised() == set()


def test_a_closed_line_hides_no_way_in(make_image):
    files = {"etc/login.access": "-:ALL:console\n", "etc/pam.d/login": "auth include system\naccount include system\n"}
    image = make_image(files={**files, **ACCESS_RULE, "+etc/master.passwd": account("guest", "", 1001)})
    assert image.raised() == {"password-empty", "secure-unused"}


def test_a_window_that_is_not_known_leaves_the_login_what_it_is(make_image):
    image = make_image(files=MODEMS)
    warnings = image.run("ttys", match=["tty*"], window="/opt/wm")["warnings"]
    assert [warning.split()[-1] for warning in warnings] == ["[unknown-login-program]"] * 2
    assert "lock you out" in image.run("ttys", match=["tty*"], group="modem")["msg"]
    assert "lock you out" in image.run("ttys", match=["tty*"], command="/usr/libexec/getty")["msg"]
