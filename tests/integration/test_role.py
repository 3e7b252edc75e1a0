from __future__ import annotations

import base64
import json
import os
import re
import sys
from pathlib import Path

import pytest

from support.files import AUTOLOGIN, FREEBSD, HARDENED, LOGIN, SAMPLES, read
from support.modules import role
from support.playbooks import NOT_ROOT, make_host, run_tasks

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
# What Ansible adds to the module's result does not depend on the host, so one of each status goes through it.
THROUGH_ANSIBLE = ("opt_in", "done", "missing", "locked")
TASKS = """
- block:
    - {import_role: {name: ttyctl.unix.console_hardening}, check_mode: "{{ predict }}"}
  rescue:
    - set_fact: {role_failed: true}
- debug: {msg: "RESULT {{ row | to_json | b64encode }}"}
  vars: {row: "{{ [inventory_hostname, role_failed is defined, console_hardening_result] }}"}
"""


def check_result(directory, name, check_mode, result):
    """directory is the host's /etc."""
    layout, status, reason, content = HOSTS[name]
    now = (directory / "ttys").read_bytes()
    assert result["status"] == ("drift" if check_mode and status == "changed" else status)
    assert reason in result["reason"] if reason else not result["reason"]
    assert now == (layout.get("ttys", FREEBSD) if check_mode else content or now)
    assert (result["diff"]["after"] != "") == (status == "changed")

    if name == "stock":
        errors = [finding["id"] for finding in result["findings"] if finding["severity"] == "error"]
        assert (result["dialect"], errors) == ("freebsd", ["single-user-open"] if check_mode else [])
    if name == "opt_in":
        entries = read(result["diff"]["after"], "freebsd")
        assert [entry["name"] for entry in entries if entry["secure"]] == ["ttyv0", "ttyv1"]
        assert [entry["state"] for entry in entries if entry["name"].startswith("ttyu")] == ["on", "off", "off", "off"]
        assert len(list(directory.glob("ttys.*~"))) == (not check_mode)
    if name == "no_root":
        assert not any(entry["secure"] for entry in read(result["diff"]["after"], "freebsd"))


@pytest.mark.parametrize("check_mode", [False, True])
@pytest.mark.parametrize("name", HOSTS)
def test_the_roles_module_on_every_kind_of_host(tmp_path, name, check_mode):
    variables = make_host(tmp_path, name, **HOSTS[name][0])
    if name == "unreadable_password":
        (tmp_path / name / "master.passwd").unlink()
        os.mkfifo(tmp_path / name / "master.passwd")
    options = {key.replace("console_hardening_", ""): value for key, value in variables.items()}
    check_result(tmp_path / name, name, check_mode, role(options.pop("path"), check_mode=check_mode, **options))


FAULTS = {
    "autologin": AUTOLOGIN,
    "typo": FREEBSD.replace(b"off secure", b"off ininsecure", 1),
    "duplicate": HARDENED + re.search(rb"ttyv1.*\n", HARDENED)[0],
    "marked": b"\xef\xbb\xbf" + HARDENED,
    **({"writable": HARDENED} if os.geteuid() == 0 else {}),  # only root can make a file root's
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_mended_once(tmp_path, fault):
    path = Path(make_host(tmp_path, "host", FAULTS[fault])["console_hardening_path"])
    if fault == "writable":
        path.chmod(0o666)
    settings = {"mend": ["autologin", "syntax", "unsafe-permissions"], "accept": NOT_ROOT, "fail_on": "warning"}
    assert role(path, check_mode=True, **settings)["verdict"] == "not_hardened"
    assert role(path, **settings)["status"] == "changed"
    assert (path.read_bytes(), path.stat().st_mode & 0o777) == (HARDENED, 0o644)
    assert role(path, check_mode=True, **settings)["verdict"] == "hardened"
    assert not role(path, **settings)["changed"]


@pytest.mark.parametrize("system", ["openbsd", "netbsd", "dragonfly"])
def test_a_stock_file_is_hardened_once(tmp_path, system):
    path = make_host(tmp_path, system, (SAMPLES / f"{system}.ttys").read_bytes())["console_hardening_path"]
    stock = {file: file.read_bytes() for file in (tmp_path / system).iterdir()}
    runs = [role(path, check_mode=check_mode) for check_mode in (True, False, True, False)]
    assert [file.name for file, content in stock.items() if file.read_bytes() != content] == ["ttys"]
    assert [run["status"] for run in runs] == ["drift", "changed", "compliant", "compliant"]
    assert [run["verdict"] for run in runs] == ["not_hardened", "hardened", "hardened", "hardened"]


def test_the_role_fails_only_a_failed_host_and_starts_python_only_for_its_one_module(tmp_path):
    runs = {f"{name}.{check_mode}": (name, check_mode) for name in THROUGH_ANSIBLE for check_mode in (False, True)}
    hosts = {}
    for host, (name, check_mode) in runs.items():
        counter = tmp_path / f"{host}.python"
        counter.write_text(f'#!/bin/sh\necho >>"$0.runs"\nexec "{sys.executable}" "$@"\n')
        counter.chmod(0o755)
        (tmp_path / f"{host}.python.runs").touch()
        variables = make_host(tmp_path, host, **HOSTS[name][0])
        hosts[host] = {**variables, "ansible_python_interpreter": str(counter), "predict": check_mode}
    output = run_tasks(tmp_path, TASKS, hosts=hosts)
    rows = [json.loads(base64.b64decode(text)) for text in re.findall(r'RESULT (\S+)"', output)]
    assert len(rows) == len(hosts)
    for host, has_failed, result in rows:
        name, check_mode = runs[host]
        check_result(tmp_path / host, name, check_mode, result)
        assert has_failed == (name == "locked")
        assert len((tmp_path / f"{host}.python.runs").read_text()) == (name == "opt_in"), host
