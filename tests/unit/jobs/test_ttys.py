from __future__ import annotations

import os

import pytest

from support.files import FREEBSD, GETTY, LOGIN
from support.modules import ttys, ttys_info

HARDEN = {"name": "console", "secure": False}


def test_the_result(make_file):
    path = make_file(FREEBSD)
    result = ttys(path, match=["ttyu[01]"], getty="/usr/libexec/getty Pc")
    assert (result["changed"], result["written"], result["reloaded"]) == (True, True, False)
    assert (result["dialect"], result["findings"], result["warnings"]) == ("freebsd", [], [])
    assert [(entry["name"], entry["command"]) for entry in result["entries"]] == [
        ("ttyu0", "/usr/libexec/getty Pc"),
        ("ttyu1", "/usr/libexec/getty Pc"),
    ]
    assert (result["diff"]["before"], result["diff"]["after"]) == (FREEBSD.decode(), path.read_text())
    assert not {"group", "path", "backup_file"} & set(result)


@pytest.mark.parametrize(
    "options", [{"check_mode": True, **HARDEN}, {"name": "console", "secure": True}, {"entries": []}]
)
def test_nothing_is_written_in_check_mode_or_without_a_change(make_file, options):
    path = make_file(FREEBSD)
    before = [(status.st_ino, status.st_mtime_ns, status.st_ctime_ns) for status in (path.stat(), path.parent.stat())]
    assert ttys(path, backup=True, **options)["written"] is False
    assert before == [
        (status.st_ino, status.st_mtime_ns, status.st_ctime_ns) for status in (path.stat(), path.parent.stat())
    ]


def test_a_missing_file(tmp_path):
    path = tmp_path / "ttys"
    assert "create: true" in ttys(path, name="t", command="a")["msg"]
    assert [ttys(path, name="t", state="absent")[key] for key in ("failed", "changed")] == [False, False]
    assert ttys(path, name="t", command="a", create=True, check_mode=True)["changed"]
    assert [ttys_info(path)[key] for key in ("failed", "exists", "entries")] == [False, False, []]
    assert "directory does not exist" in ttys(tmp_path / "no" / "ttys", name="t", command="a", create=True)["msg"]

    umask = os.umask(0o077)
    try:
        assert "backup_file" not in ttys(path, name="t", command="a", create=True, backup=True)
    finally:
        os.umask(umask)
    assert (path.read_text(), path.stat().st_mode & 0o777) == ("t\ta\tunknown\toff\n", 0o644)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"secure": False}, "name, match, entries"),
        ({"entries": [HARDEN], "secure": False}, "mutually exclusive"),
        ({"entries": [{"secure": False}]}, "either name or match"),
        ({"name": "console", "state": "of"}, "onifexists"),
        ({"name": "console", "mode": "0600"}, "mode"),
        ({"name": "console", "dialect": "linux"}, "glibc"),
        ({"name": "console", "add_flags": ["local"]}, "dialect was guessed"),
    ],
)
def test_a_wrong_option(make_file, options, message):
    path = make_file(FREEBSD)
    assert message in ttys(path, **options)["msg"]
    assert path.read_bytes() == FREEBSD


@pytest.mark.parametrize("module", [ttys, ttys_info])
@pytest.mark.parametrize(
    ("content", "message"),
    [
        (FREEBSD.decode().encode("utf-16"), "UTF-16"),
        (FREEBSD.decode().encode("utf-16-le"), "UTF-16LE"),
        (FREEBSD.decode().encode("utf-16-be"), "UTF-16BE"),
        (FREEBSD.decode().encode("utf-32"), "UTF-32"),
        (b"t a b\n\0\0\0", "binary: line 2"),
        (b"root:$6$secret:0:0::0:0::/root:/bin/sh\n", "password file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_ttys_file_is_refused_by_name(make_file, module, content, message):
    path = make_file(content)
    result = module(path, match=["*"])
    assert message in result["msg"]
    assert "secret" not in str(result)
    assert path.read_bytes() == content


@pytest.mark.parametrize("module", [ttys, ttys_info])
def test_what_is_no_regular_file_is_refused_by_kind(tmp_path, module):
    os.mkfifo(tmp_path / "fifo")
    (tmp_path / "loop").symlink_to("loop")
    kinds = {
        tmp_path: "a directory",
        tmp_path / "fifo": "a FIFO",
        "/dev/null": "a device",
        tmp_path / "loop": "symbolic links",
        "": "empty",
        "a\n": "control",
    }
    for path, kind in kinds.items():
        assert kind in module(path, match=["*"])["msg"]


def test_a_file_as_people_save_it_keeps_its_bytes(make_file):
    content = b"\xef\xbb\xbf# B\xfcro\r\nconsole none unknown off secure\r\nttyp0 none network"
    path = make_file(content)
    result = ttys(path, dialect="freebsd", **HARDEN)
    assert path.read_bytes() == content.replace(b"secure", b"insecure")
    assert [(finding["id"], finding["line"]) for finding in result["findings"]] == [
        ("stray-character", 1),
        ("skipped-line", 3),
    ]
    assert "line 3" in result["warnings"][1]


def test_warnings_are_the_first_few_and_a_count(make_file):
    result = ttys(make_file("".join(f"t{number} a b junk\n" for number in range(9))), match=[])
    assert (len(result["findings"]), len(result["warnings"])) == (9, 6)
    assert "4 more" in result["warnings"][-1]


def test_findings_explain_a_failure(make_file):
    result = ttys(make_file("\ufeffconsole none unknown off secure\n"), **HARDEN)
    assert "\\ufeffconsole" in result["msg"]
    assert "byte-order mark" in result["warnings"][0]


@pytest.mark.parametrize("change", [{"state": "off"}, {"state": "absent"}, {"command": "none"}])
@pytest.mark.parametrize("check_mode", [False, True])
def test_a_lockout_is_refused_unless_allowed(make_file, change, check_mode):
    content = LOGIN + 'watchdog "/sbin/watch -f" unknown on\n'
    path = make_file(content)
    assert "allow_lockout" in ttys(path, name="ttyv0", check_mode=check_mode, **change)["msg"]
    assert path.read_text() == content
    assert ttys(path, name="ttyv0", allow_lockout=True, check_mode=check_mode, **change)["changed"]


@pytest.mark.parametrize(
    "other",
    ['ttyv8 "/usr/local/bin/xdm -nodaemon" xterm on', ":0 /bin/xdm xterm on", f"ttyv1 {GETTY} xterm onifexists"],
)
def test_another_way_in_is_no_lockout(make_file, other):
    assert ttys(make_file(f"{LOGIN}{other}\n"), name="ttyv0", state="off")["changed"]


@pytest.mark.parametrize(
    ("dialect", "content", "task", "warning"),
    [
        ("freebsd", "console none unknown off insecure\n", {"name": "console", "state": "absent"}, "single-user"),
        ("freebsd", "console none unknown off secure\n", {"name": "console", "state": "absent"}, None),
        ("openbsd", "t a b\nu a b\n", {"name": "t", "state": "absent"}, "utmp"),
        ("netbsd", "t a b\nu a b\n", {"name": "t", "state": "absent"}, "utmp"),
        ("openbsd", "t a b\nu a b\n", {"name": "u", "state": "absent"}, None),
        ("freebsd", "t a b\nu a b\n", {"name": "t", "state": "absent"}, None),
        ("macos", "t a b off\n", {"name": "t", "state": "on"}, "starts nothing"),
        ("macos", "t a b on\n", {"name": "t", "state": "on"}, "starts nothing"),
        ("macos", "t a b on\n", {"name": "t", "secure": True}, None),
        ("freebsd", f"{LOGIN}ttyu0 {GETTY} b onifconsole\n", {"name": "ttyv0", "state": "off"}, "kern.console"),
        ("freebsd", "t a b off secure", {"name": "t", "state": "on"}, "read in full"),
        ("openbsd", "t a b on", {"name": "t", "secure": False}, "read in full"),
        ("netbsd", "t a b on", {"name": "t", "secure": True}, None),
    ],
)
def test_side_effects_are_warned_of(make_file, dialect, content, task, warning):
    result = ttys(make_file(content), dialect=dialect, **task)
    assert not result["failed"]
    assert [warning in text for text in result["warnings"]] == ([True] if warning else [])


def test_ttys_info_selects_entries_but_audits_the_whole_file(make_file):
    result = ttys_info(make_file(FREEBSD), match=["ttyu*"], exclude=["ttyu[23]"])
    assert [entry["name"] for entry in result["entries"]] == ["ttyu0", "ttyu1"]
    assert "single-user-open" in [finding["id"] for finding in result["findings"]]
    assert (result["changed"], result["warnings"]) == (False, [])
