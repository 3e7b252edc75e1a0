"""The snapshot gives what the module gives, or leaves the task to it."""

from __future__ import annotations

import os

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._policy.settings import VARIABLES
from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot.command import NeedsModule
from support.files import FREEBSD, ROOT, json_lines
from support.images import lay_out_case
from support.modules import run
from support.playbooks import make_host
from support.snapshots import Shell

ROLE = "_console_hardening"


def cases(name):
    found = json_lines(ROOT / "tests" / "cases" / f"{name}.jsonl")
    return pytest.mark.parametrize("case", found, ids=lambda case: case["id"])


def compare(name, path, /, check_mode=False, **arguments):
    """Why the snapshot left the task to the module, or "" if it gave the same. The module's result follows."""
    reason, answer = "", None
    try:
        answer = Shell().run(name, path, check_mode, **arguments)
    except NeedsModule as error:
        reason = str(error)
    result = run(name, path, check_mode, **arguments, **({"today": "2026-06-15"} if name == ROLE else {}))
    if answer is not None:
        assert {**answer, "invocation": None, "exception": None} == {**result, "invocation": None, "exception": None}
    return reason, result


@cases("reading")
def test_reading(case, make_file):
    path = make_file(case["text"].encode(case["encoding"]))
    for reading in case["readings"]:
        assert compare("ttys_info", path, dialect=reading["dialects"][0])[0] == ""


@cases("editing")
def test_editing(case, make_file):
    path, task = make_file(case["before"]), {"dialect": case["dialect"], **case["task"]}
    reason, result = compare("ttys", path, **task)
    if result["changed"]:
        assert reason == "it has something to change"
        assert compare("ttys", path, **task)[0] == ""
    else:
        assert not reason or result["failed"]


@cases("logins")
def test_logins(case, make_file):
    path = {name: make_file(text, name) for name, text in case["files"].items()}["ttys"]
    assert compare("ttys_info", path, dialect=case["dialect"])[0] == ""
    reason, result = compare(ROLE, path, True, dialect=case["dialect"])
    assert bool(reason) == result["changed"]  # on Linux, only the module knows whether a write would succeed
    if "task" in case:
        reason, result = compare("ttys", path, dialect=case["dialect"], **case["task"])
        assert reason == "it has something to change" or (not reason and result["failed"])


@cases("trees")
def test_trees(case, tmp_path):
    root, outside = tmp_path / "root", tmp_path / "outside"
    case = lay_out_case(case, root, outside)
    name, arguments = case["run"], dict(case["args"])
    if name in ("audit", "harden"):
        name, arguments = ROLE, {key: arguments[key] for key in arguments.keys() & VARIABLES}
    for _run in range(2):
        reason, result = compare(name, arguments.get("path"), case["run"] == "audit", **without_path(arguments))
        assert reason or not (result["changed"] or "rootdir" in arguments)


def without_path(arguments):
    return {option: value for option, value in arguments.items() if option != "path"}


@pytest.fixture
def hardened(tmp_path):
    make_host(tmp_path, "host", FREEBSD.replace(b" secure\n", b" insecure\n"))
    return tmp_path / "host"


@pytest.mark.parametrize(
    ("name", "file", "arguments"),
    [
        ("ttys", "ttys", {"match": ["*"], "secure": False}),
        ("ttys_info", "ttys", {}),
        ("gettytab", "gettytab", {"name": "std.9600", "capabilities": {"sp": 9600}}),
        (ROLE, "ttys", {}),
    ],
)
def test_a_task_with_nothing_to_change_takes_one_command(hardened, name, file, arguments):
    shell = Shell()
    assert not shell.run(name, hardened / file, **arguments)["changed"]
    assert len(shell.printed) == 1
    assert compare(name, hardened / file, **arguments)[0] == ""


def test_links_relative_paths_and_a_missing_file(hardened, tmp_path, monkeypatch):
    (tmp_path / "link").symlink_to("host")
    (hardened / "other").symlink_to(hardened / "ttys")
    monkeypatch.chdir(tmp_path)
    for path in (tmp_path / "link" / "ttys", hardened / "other", "host/ttys", hardened / "no" / "ttys", "host/ttys/x"):
        assert compare("ttys_info", path)[0] == ""


@pytest.mark.parametrize("mode", [0o666, 0o646])
def test_a_file_that_others_can_write(hardened, mode):
    (hardened / "ttys").chmod(mode)
    reason, result = compare("ttys_info", hardened / "ttys")
    assert "unsafe-permissions" in [finding["id"] for finding in result["findings"]]
    assert reason.endswith("may have an ACL") if mode & 0o020 else not reason


@pytest.mark.parametrize(
    "make",
    [os.mkdir, os.mkfifo, lambda path: path.symlink_to("ttys"), lambda path: path.write_bytes(b"#\n" * 200_000)],
    ids=["folder", "fifo", "loop", "large"],
)
def test_what_is_no_small_file_goes_to_the_module(tmp_path, make):
    make(tmp_path / "ttys")
    assert compare("ttys_info", tmp_path / "ttys")[0]


def test_scripts_are_followed_in_further_commands_but_not_for_ever(hardened):
    def chain(length):
        for number in range(length):
            callee = f"{hardened}/{number + 1}" if number + 1 < length else "/usr/bin/login -f root"
            (hardened / str(number)).write_text(f"#!/bin/sh\nexec {callee}\n")
            (hardened / str(number)).chmod(0o755)
        (hardened / "ttys").write_text(f'ttyv0 "{hardened}/0" xterm on\n')
        return compare("ttys_info", hardened / "ttys", dialect="freebsd")

    reason, result = chain(2)
    assert (reason, "autologin" in [finding["id"] for finding in result["findings"]]) == ("", True)
    assert chain(6)[0] == "the host's files lead to too many others"
