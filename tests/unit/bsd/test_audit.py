from __future__ import annotations

import itertools
import os
import sys
from unittest import mock

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.audit_result import predict
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.facts import Device
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.gather.facts import gather_facts
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import Host
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support.files import GETTY, LOGIN
from support.hosts import make_facts, named_host, with_root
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
        return result["findings"]

    return run


@pytest.mark.parametrize(
    ("files", "finding_id", "severity", "message"),
    [
        ({"ttys": "console none unknown off secure\n" + LOGIN}, "single-user-open", "error", "secure flag"),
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
            {"ttys": CONSOLE + LOGIN, "gettytab": "default:al=me:\nPc:\n"},
            "autologin",
            "error",
            "'me'",
        ),
        ({"ttys": CONSOLE}, "no-login-line", "warning", "No line"),
        ({"password": None}, "not-checked", "info", "master.passwd"),
        ({"password": f"other:{HASH}:1:1::\n"}, "single-user-open", "error", "no account named root"),
        ({"password": f"{SOUND_PASSWD}admin::00:0::\n"}, "root-password-empty", "error", "'admin'"),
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
    is_safe = file_mode in ((0o644,) if os.geteuid() == 0 else (0o644, 0o664)) and directory_mode != 0o777
    assert ("unsafe-permissions" in [item["id"] for item in ttys_info(path)["findings"]]) != is_safe


def own_file_findings(text, system="FreeBSD", **sysctls):
    answers = {"security.jail.jailed": "0", "kern.console": "zero,/zero,null,"}
    answers.update({key.replace("_", "."): answer for key, answer in sysctls.items()})
    host = named_host(system)
    with mock.patch.object(Host, "sysctl", lambda _host, key: answers.get(key) or None):
        facts = gather_facts(host, "/etc/ttys", host.dialect).with_gettytab(b"Pc:\n")
    facts = facts._replace(accounts=with_root(), pam=None, exposures=(), problems={})
    findings = predict(parse(f"{CONSOLE}{text}\n".encode(), host.dialect), facts).findings
    # The getty of these tests is not the system's own.
    aside = ("no-login-line", "unknown-login-program")
    return [finding for finding in findings if finding.id not in aside]


@pytest.fixture
def getty(make_file):
    path = make_file("", "getty")
    path.chmod(0o755)
    return f'"{path} Pc"'


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("null {getty} b on", []),
        ("nuLL {getty} b on", ["missing-device"]),
        ("nuLL {getty} b off", []),
        ('nuLL "/no/getty Pc" b onifexists', []),
        (f"daemon {sys.executable} b on", []),
        ("null /no/program b on", ["missing-command"]),
        (f"null {__file__} b on", ["broken-login"]),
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


def test_a_gettytab_database_is_not_passed(audit, make_file):
    make_file("", "gettytab.db")
    assert [(item["id"], item["severity"]) for item in audit()] == [("not-checked", "warning")]


def test_a_gettytab_that_others_can_write(make_file):
    make_file("Pc:\n", "gettytab").chmod(0o666)
    messages = [
        item["message"] for item in ttys_info(make_file(CONSOLE))["findings"] if item["id"] == "unsafe-permissions"
    ]
    assert any("gettytab (owner" in message for message in messages)


@pytest.mark.parametrize(
    ("dialect", "is_jail", "is_raised"), [("freebsd", False, True), ("freebsd", True, False), ("macos", False, False)]
)
def test_single_user_findings_need_a_single_user_mode(dialect, is_jail, is_raised):
    facts = make_facts(dialect, is_jail=is_jail, accounts=with_root("locked"))
    found = {finding.id for finding in predict(parse(b"console none a off secure\n", facts.dialect), facts).findings}
    assert found & {"single-user-open", "root-password-locked"} == (
        {"single-user-open", "root-password-locked"} if is_raised else set()
    )


def test_dragonflys_stock_dialup_line_that_never_starts_is_no_warning():
    facts = make_facts("dragonfly")
    text = f"{CONSOLE}{LOGIN}ttyd0 {GETTY} dialup on secure ifconsole\n"
    assert {finding.severity for finding in predict(parse(text.encode(), facts.dialect), facts).findings} == {"info"}


def test_only_lines_that_start_count_as_logins():
    facts = make_facts(devices={"ttyv0": Device(False, False), "ttyu0": Device(True, True)}, consoles=("ttyv0",))
    text = f"{CONSOLE}ttyv0 {GETTY} a onifexists secure\nttyu0 {GETTY} a onifconsole secure\n"
    found = [finding.id for finding in predict(parse(text.encode(), facts.dialect), facts).findings]
    assert found == ["inactive-console", "no-login-line"]
