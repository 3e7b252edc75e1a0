from __future__ import annotations

import itertools
import os
import sys

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd import audit_host as _audit_host
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import Host
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.classes import Gettytab
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support.files import GETTY, LOGIN
from support.modules import ttys_info

HASH = "$6$salt$0123456789abcdef"
CONSOLE = "console none unknown off insecure\n"


def passwd(hashed):
    return f"# users\ntoor:*:0:0::0:0::/root:\nroot:{hashed}:0:0::0:0::/root:/bin/sh\n"


SOUND_PASSWD = passwd(HASH)


@pytest.fixture
def audit(make_file):
    """Audit a sound host after replacing some of its files. None removes one."""

    def run(ttys=CONSOLE + LOGIN, password=SOUND_PASSWD, gettytab="default:np:\nPc:ht:\nauto:al=root:\n"):
        for name, content in (("master.passwd", password), ("gettytab", gettytab)):
            if content is not None:
                make_file(content, name)
        result = ttys_info(make_file(ttys), dialect="freebsd")
        assert "0123456789" not in str(result)
        # Without root, no test file can be root's.
        return [item for item in result["findings"] if item["id"] != "unsafe-permissions" or os.geteuid() == 0]

    return run


@pytest.mark.parametrize(
    ("files", "finding_id", "severity", "message"),
    [
        ({"ttys": "console none unknown off secure\n" + LOGIN}, "single-user-open", "error", "is secure"),
        ({"ttys": LOGIN}, "single-user-open", "error", "no console entry"),
        ({"ttys": f"#{CONSOLE}{LOGIN}"}, "single-user-open", "error", "commented out"),
        ({"password": passwd("")}, "root-password-empty", "error", "asks for none"),
        ({"password": passwd("*")}, "root-password-locked", "warning", "nobody can get in"),
        ({"password": passwd("*LOCKED*" + HASH)}, "root-password-locked", "warning", "locked"),
        ({"password": passwd("*" * 13)}, "root-password-locked", "warning", "locked"),
        ({"password": passwd("x")}, "root-password-locked", "warning", "locked"),
        ({"ttys": f"{CONSOLE}ttyv0 {GETTY} xterm onifexists secure\n"}, "root-login", "info", "ttyv0"),
        ({"ttys": f"{CONSOLE}ttyu0 {GETTY} dialup on secure\n"}, "root-login", "warning", "dial-up"),
        ({"ttys": f'{CONSOLE}ttyv0 "/usr/libexec/getty auto" b on\n'}, "autologin", "error", "'root'"),
        ({"ttys": f"{CONSOLE}ttyv0 \"/usr/libexec/getty 'auto'\" b on\n"}, "autologin", "error", "'root'"),
        (
            {"ttys": f"{CONSOLE}ttyv0 /usr/libexec/getty b on\n", "gettytab": "default:al=me:"},
            "autologin",
            "error",
            "'me'",
        ),
        ({"gettytab": "default:np:\n"}, "unknown-getty-class", "warning", "is not there"),
        ({"gettytab": "Pc:tc=Pc:\n"}, "unknown-getty-class", "warning", "loop"),
        ({"ttys": CONSOLE}, "no-login-line", "warning", "No line"),
        ({"password": None}, "not-checked", "info", "master.passwd"),
        ({"password": f"other:{HASH}:1:1::\n"}, "not-checked", "warning", "no entry for root"),
        ({"gettytab": None}, "not-checked", "info", "gettytab"),
        ({"gettytab": passwd(HASH)}, "not-checked", "warning", "gettytab"),
    ],
)
def test_a_finding_is_raised(audit, files, finding_id, severity, message):
    [finding] = audit(**files)
    assert (finding["id"], finding["severity"]) == (finding_id, severity)
    assert message in finding["message"]


@pytest.mark.parametrize(
    "files",
    [
        {},
        {"password": passwd("a0123456789bc")},
        {"ttys": f'{CONSOLE}{LOGIN}ttyv1 "/usr/libexec/getty auto" dialup off secure\n'},
        {"ttys": f'{CONSOLE}ttyv8 "/usr/local/bin/xdm -nodaemon" xterm on\n', "gettytab": None},
    ],
)
def test_a_sound_host_raises_none(audit, files):
    assert audit(**files) == []


def test_the_first_of_two_lines_decides(audit):
    found = audit(f"{CONSOLE}console {GETTY} b on secure\nttyv0 none b off secure\n{LOGIN}")
    assert [(item["id"], item["line"]) for item in found] == [
        ("duplicate-name", 2),
        ("duplicate-name", 4),
        ("root-login", 4),
    ]


def test_a_password_file_that_cannot_be_read_does_not_pass(audit, tmp_path):
    os.mkfifo(tmp_path / "master.passwd")
    assert [(item["id"], item["severity"]) for item in audit(password=None)] == [("not-checked", "warning")]


@pytest.mark.parametrize(
    ("file_mode", "directory_mode"), [(0o664, 0o755), (0o646, 0o755), (0o644, 0o777), (0o644, 0o1777), (0o644, 0o755)]
)
def test_unsafe_permissions(make_file, file_mode, directory_mode):
    path = make_file(CONSOLE)
    path.chmod(file_mode)
    path.parent.chmod(directory_mode)
    is_safe = os.geteuid() == 0 and file_mode == 0o644 and directory_mode != 0o777
    assert ("unsafe-permissions" in [item["id"] for item in ttys_info(path)["findings"]]) != is_safe


@pytest.mark.parametrize(
    ("text", "user", "fault"),
    [
        ("b|a|an alias:\\\n\t:np:\\\n\t:al=me:\n", "me", None),
        ("a:tc=b:\nb:tc=c:\nc:al=me:\n", "me", None),
        ("a:al=first:tc=b:\nb:al=second:\n", "first", None),
        ("a:tc=b:al=second:\nb:al=first:\n", "first", None),
        ("a:al@:tc=b:\nb:al=me:\n", None, None),
        ("a:tc=b:al@:\nb:al=me:\n", "me", None),
        ("a:np:\na:al=me:\n", None, None),
        ("#a:al=me:\na:np:pal=x:al#1:\n", None, None),
        ("default:al=me:\na:np:\n", "me", None),
        ("a:nx=b:\nb:nx=a:al=me:\n", "me", None),
        ("a:nx=b:\nb:nx=a:\n", None, None),
        ("a:tc=b:\nb:al=me:tc=a:\n", "me", "has a tc= loop"),
        ("a:tc=0:\n" + "".join(f"{number}:tc={number + 1}:\n" for number in range(2000)), None, "has a tc= loop"),
        ("a:tc=b:\n", None, "continues with tc=b, which is not there"),
    ],
    ids=itertools.count(),
)
def test_gettytab(text, user, fault):
    assert (Gettytab(text).autologin("a"), Gettytab(text).fault("a")) == (user, fault)


def own_file_findings(text, system="FreeBSD", **sysctls):
    answers = {"security.jail.jailed": "0", "kern.console": "zero,/zero,null,"}
    answers.update({key.replace("_", "."): answer for key, answer in sysctls.items()})
    host = Host(system, "14.3", "amd64", lambda command: (0, answers.get(command[-1], ""), ""))
    return list(_audit_host.audit_host(host, parse(f"{text}\n".encode(), host.dialect), host.dialect))


@pytest.fixture
def getty(make_file):
    return make_file("", "getty")


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("null {getty} b on", []),
        ("nuLL {getty} b on", ["missing-device"]),
        ("nuLL {getty} b off", []),
        ("nuLL /no/getty b onifexists", []),
        (f"daemon {sys.executable} b on", []),
        ("null /no/program b on", ["missing-command"]),
        ("null /no/program b onifexists", ["missing-command"]),
        ("null {getty} b onifconsole", ["inactive-console"]),
        ("zero {getty} b onifconsole", []),
        ("ttyu99 {getty} b onifconsole", []),
    ],
    ids=itertools.count(),
)
def test_the_own_file_is_compared_with_the_host(getty, line, expected):
    assert [finding.id for finding in own_file_findings(line.format(getty=getty))] == expected


def test_a_device_in_the_wrong_letter_case_is_named(getty):
    assert "Did you mean 'null'?" in own_file_findings(f"nuLL {getty} b on")[0].message


@pytest.mark.parametrize(
    ("host", "expected"),
    [
        ({"system": "Linux"}, ["no-effect"]),
        ({"system": "Darwin"}, ["no-effect"]),
        ({"security_jail_jailed": "1"}, ["no-effect"]),
        ({"security_jail_jailed": ""}, ["not-checked"]),
        ({"system": "DragonFly", "security_jail_jailed": "", "jail_jailed": "0"}, []),
        ({"system": "DragonFly", "security_jail_jailed": "", "jail_jailed": "1"}, ["no-effect"]),
        ({"system": "DragonFly", "security_jail_jailed": ""}, ["not-checked"]),
        ({"system": "OpenBSD"}, []),
    ],
)
def test_a_system_that_takes_no_notice(host, expected):
    assert [finding.id for finding in own_file_findings("", **host)] == expected


def test_consoles_that_cannot_be_asked_for_do_not_pass(getty):
    assert [finding.id for finding in own_file_findings(f"null {getty} b onifconsole", kern_console="")] == [
        "not-checked"
    ]
