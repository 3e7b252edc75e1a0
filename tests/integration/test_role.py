from __future__ import annotations

import base64
import json
import os
import re
import sys

import pytest

from support.files import FREEBSD, LOGIN, SAMPLES, read
from support.playbooks import make_host, run_tasks

HARDENED = FREEBSD.replace(b"off secure", b"off insecure", 1)
OPENBSD = (SAMPLES / "openbsd.ttys").read_bytes()
SKIPPED_CONSOLE = f"{LOGIN}console /bin/x vt100 off secure".encode()

# name: how the host is made, its status, part of the reason, its file afterwards (None: not compared)
HOSTS = {
    "stock": ({}, "changed", None, HARDENED),
    "done": ({"ttys": HARDENED}, "compliant", None, HARDENED),
    "openbsd": ({"ttys": OPENBSD}, "changed", None, OPENBSD.replace(b"off secure", b"off", 1)),
    "no_console": (
        {"ttys": LOGIN.encode(), "dialect": "freebsd"},
        "changed",
        None,
        f"{LOGIN}console\tnone\tunknown\toff insecure\n".encode(),
    ),
    "skipped_console": (
        {"ttys": SKIPPED_CONSOLE, "dialect": "openbsd"},
        "changed",
        None,
        SKIPPED_CONSOLE.replace(b" secure", b"\n"),
    ),
    "opt_in": (
        {
            "root_ttys": ["ttyv[01]", "ttyp*"],
            "disable": ["ttyu*"],
            "entries": [{"name": "ttyu0", "state": True}],
            "backup": True,
        },
        "changed",
        None,
        None,
    ),
    "no_root": ({"root_ttys": [], "single_user_password": False}, "changed", None, None),
    "missing": ({"path": "/nonexistent/ttys"}, "not_applicable", "no /nonexistent/ttys", FREEBSD),
    "locked": ({"root_hash": "*"}, "failed", "allow_locked_root", FREEBSD),
    "locked_allowed": ({"root_hash": "*", "allow_locked_root": True}, "changed", None, HARDENED),
    "locked_untouched": ({"root_hash": "*", "single_user_password": "no"}, "compliant", None, FREEBSD),
    "locked_by_root_ttys": (
        {"root_hash": "*", "single_user_password": False, "root_ttys": []},
        "failed",
        "locked",
        FREEBSD,
    ),
    "empty_password": ({"ttys": HARDENED, "root_hash": ""}, "failed", "password is empty", HARDENED),
    "unreadable_password": ({}, "failed", "not checked", FREEBSD),
    "undone": ({"entries": [{"name": "console", "secure": True}]}, "failed", "asks for no password", FREEBSD),
    "lockout": ({"disable": ["*"]}, "failed", "allow_lockout", FREEBSD),
    "binary": ({"ttys": b"\0"}, "failed", "binary", b"\0"),
}
TASKS = """
- block:
    - {import_role: {name: ttyctl.unix.console_hardening}, check_mode: "{{ predict }}"}
  rescue:
    - set_fact: {role_failed: true}
- debug: {msg: "RESULT {{ row | to_json | b64encode }}"}
  vars: {row: "{{ [inventory_hostname, role_failed is defined, console_hardening_result] }}"}
"""


@pytest.fixture(scope="module", params=["real", "check"])
def fleet(request, tmp_path_factory):
    directory = tmp_path_factory.mktemp("role")
    hosts = {}
    for name, (layout, *_expected) in HOSTS.items():
        hosts[name] = make_host(directory, name, **layout)
        counter = directory / f"{name}.python"
        counter.write_text(f'#!/bin/sh\necho >>"$0.runs"\nexec "{sys.executable}" "$@"\n')
        counter.chmod(0o755)
        (directory / f"{name}.python.runs").touch()
        hosts[name].update(ansible_python_interpreter=str(counter), predict=request.param == "check")
    (directory / "unreadable_password" / "master.passwd").unlink()
    os.mkfifo(directory / "unreadable_password" / "master.passwd")
    before = {name: (directory / name / "ttys").read_bytes() for name in HOSTS}
    output = run_tasks(directory, TASKS, hosts=hosts)
    rows = [json.loads(base64.b64decode(text)) for text in re.findall(r'RESULT (\S+)"', output)]
    return request.param, directory, before, {name: (failed, result) for name, failed, result in rows}


def test_the_role_on_every_kind_of_host(fleet):
    mode, directory, before, results = fleet
    for name, (_layout, status, reason, content) in HOSTS.items():
        failed, result = results[name]
        now = (directory / name / "ttys").read_bytes()
        assert result["status"] == ("drift" if (mode, status) == ("check", "changed") else status), name
        assert failed == (status == "failed"), name
        assert reason in result["reason"] if reason else not result["reason"], name
        assert (before[name] if mode == "check" else content or now) == now, name
        assert (result["diff"]["after"] != "") == (status == "changed"), name
        assert len((directory / f"{name}.python.runs").read_text()) <= (3 if now != before[name] else 2), name
    assert (directory / "done.python.runs").read_text() == ""

    errors = [finding["id"] for finding in results["stock"][1]["findings"] if finding["severity"] == "error"]
    assert errors == (["single-user-open"] if mode == "check" else [])
    assert results["stock"][1]["dialect"] == "freebsd"

    opt_in = read(results["opt_in"][1]["diff"]["after"], "freebsd")
    assert [entry["name"] for entry in opt_in if entry["secure"]] == ["ttyv0", "ttyv1"]
    assert [entry["state"] for entry in opt_in if entry["name"].startswith("ttyu")] == ["on", "off", "off", "off"]
    assert len(list((directory / "opt_in").glob("ttys.*~"))) == (mode == "real")
    assert not any(entry["secure"] for entry in read(results["no_root"][1]["diff"]["after"], "freebsd"))
