from __future__ import annotations

import json
import re

from support.files import AUTOLOGIN, HARDENED, LOGIN
from support.playbooks import make_host, run_playbook
from support.reports import read_report

AUDIT, HARDEN = "ttyctl.unix.audit", "ttyctl.unix.harden"
REPORT = ("-e", "ttys_report_dir=out")


def report(directory):
    return read_report(directory / "out")


def statuses(directory):
    return [(host["host"], host["status"]) for host in report(directory)["hosts"]]


def test_audit_fails_harden_mends_audit_passes(tmp_path):
    hosts = {"freebsd": make_host(tmp_path, "freebsd"), "linux": make_host(tmp_path, "linux", path=None)}

    def files():
        return {path: path.read_bytes() for name in hosts for path in (tmp_path / name).iterdir()}

    stock = files()
    assert "1 of 2 hosts passed: 1 not_hardened, 1 exempt" in run_playbook(tmp_path, AUDIT, hosts, status=2)
    assert files() == stock
    assert "2 of 2 hosts passed: 1 hardened, 1 exempt" in run_playbook(tmp_path, HARDEN, hosts)
    hardened = files()
    assert [path.name for path in stock if hardened[path] != stock[path]] == ["ttys"]
    assert "2 of 2 hosts passed: 1 hardened, 1 exempt" in run_playbook(tmp_path, AUDIT, hosts)
    assert not re.search("changed=[1-9]", run_playbook(tmp_path, HARDEN, hosts, *REPORT))
    assert files() == hardened
    assert report(tmp_path)["passed"]


def test_the_report_shows_every_host_and_keeps_text_as_text(tmp_path, make_file):
    hostile = b'console none unknown off secure # <script>{{ 6 * 7 }}\xfc\n"<img src=x>" /bin/getty b on <b>\n'
    refusing_ssh = make_file("#!/bin/sh\necho 'no <route>' >&2\nexit 255\n", "ssh")
    refusing_ssh.chmod(0o755)
    hosts = {
        "locked": make_host(tmp_path, "locked", root_hash="*LOCKED*$6$secret"),
        "fine": make_host(tmp_path, "fine", ttys=HARDENED),
        "autologin": make_host(tmp_path, "autologin", ttys=AUTOLOGIN),
        "<i>&": make_host(tmp_path, "hostile", ttys=hostile, dialect="freebsd"),
        "gone": {
            "ansible_connection": "ssh",
            "ansible_ssh_executable": str(refusing_ssh),
            "console_hardening_path": "/nonexistent",
        },
        "no_python": {**make_host(tmp_path, "no_python"), "ansible_python_interpreter": "/nonexistent/python3"},
        "misconfigured": make_host(tmp_path, "misconfigured", dialect="linux"),
    }
    output = run_playbook(tmp_path, AUDIT, hosts, *REPORT, status=2)
    assert statuses(tmp_path) == [
        ("locked", "failed"),
        ("misconfigured", "failed"),
        ("no_python", "failed"),
        ("gone", "unreachable"),
        ("<i>&", "drift"),
        ("autologin", "compliant"),
        ("fine", "compliant"),
    ]
    assert [host["problem"] for host in report(tmp_path)["hosts"][4:]] == ["drift, single-user-open", "autologin", None]
    assert "+console none unknown off insecure # <script>{{ 6 * 7 }}\xfc\n" in report(tmp_path)["hosts"][4]["diff"]

    page = (tmp_path / "out" / "report.html").read_text()
    for text in (
        "&lt;i&gt;&amp;",
        "&lt;script&gt;{{ 6 * 7 }}\xfc",
        "&lt;img src=x&gt;",
        "no &lt;route&gt;",
        "passwd root",
        "/nonexistent/python3",
    ):
        assert text in page
    assert not re.search("<(i|script|img|route|link)[ >]", page)
    assert "$secret" not in output + page + json.dumps(report(tmp_path))


def test_a_fleet_that_fails_entirely_still_gets_its_report(tmp_path):
    hosts = {"locked": make_host(tmp_path, "locked", root_hash="*"), "other": make_host(tmp_path, "other")}
    run_playbook(tmp_path, HARDEN, hosts, *REPORT, "--limit", "locked", "--check", status=2)
    assert statuses(tmp_path) == [("locked", "failed")]


def test_a_report_that_cannot_be_written_fails_the_run(tmp_path, make_file):
    make_file("", "out")
    hosts = {"sound": make_host(tmp_path, "sound", ttys=HARDENED)}
    assert "Cannot write the report" in run_playbook(tmp_path, HARDEN, hosts, *REPORT, status=2)


def test_ttys_fail_on_and_ttys_hosts(tmp_path):
    dialup = f"console none unknown off insecure\n{LOGIN.replace('xterm on', 'dialup on secure')}".encode()
    hosts = {"dialup": make_host(tmp_path, "dialup", ttys=dialup), "other": make_host(tmp_path, "other")}
    assert "root-login" in run_playbook(
        tmp_path, AUDIT, hosts, "-e", "ttys_hosts=dialup ttys_fail_on=warning", status=2
    )
    assert "must be error, warning or info" in run_playbook(
        tmp_path, AUDIT, hosts, "-e", "ttys_fail_on=fatal", status=2
    )
    assert "No host matches nobody" in run_playbook(tmp_path, AUDIT, hosts, "-e", "ttys_hosts=nobody", status=2)
