"""No way of running the playbooks may pass a host that is open or was not checked."""

from __future__ import annotations

import hashlib
import json
import re
import sys

import pytest
import yaml

from support.files import AUTOLOGIN, FREEBSD, HARDENED
from support.playbooks import NOT_ROOT, ansible, make_host, run_playbook
from support.reports import read_report

AUDIT, HARDEN = "ttyctl.unix.audit", "ttyctl.unix.harden"
REPORT = ("-e", "ttys_report_dir=out")


def hosts_of(directory):
    return {host["host"]: host for host in read_report(directory / "out")["hosts"]}


def verdicts(directory):
    return {name: host["verdict"] for name, host in hosts_of(directory).items()}


def failed_hosts(output):
    return set(re.findall(r"(?m)^(\S+) +: ok=.* failed=[1-9]", output))


def write_playbook(directory, *plays):
    (directory / "site.yml").write_text(yaml.safe_dump(list(plays), sort_keys=False))
    return "site.yml"


def make_program(make_file, name, text):
    program = make_file(f"#!/bin/sh\n{text}\n", name)
    program.chmod(0o755)
    return str(program)


@pytest.mark.parametrize(
    "arguments",
    [
        ("-i", "nosuch.ini", "--limit", "bsd"),
        ("-i", "bsd,web", "-e", "ttys_hosts=bsd", "--limit", "web"),
        ("-i", "bsd,", "-e", "ttys_hosts=nobody"),
        ("-i", "bsd,", "--tags", "console"),
        ("-i", "bsd,", "--skip-tags", "untagged"),
        ("-i", "bsd,", "--start-at-task", "Summary"),
    ],
    ids=" ".join,
)
def test_a_run_that_checks_no_host_fails_and_replaces_an_old_pass(tmp_path, arguments):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "report.json").write_text('{"passed": true}')
    done = ansible(tmp_path, "playbook", AUDIT, "--connection", "local", *REPORT, *arguments)
    assert done.returncode != 0, done.stdout
    assert re.search("No host matches|would skip a part", done.stdout)
    assert not read_report(tmp_path / "out")["passed"]


def test_report_and_exit_status_agree_on_each_host(tmp_path):
    typo = HARDENED.replace(b"xterm\toff secure", b"xterm\tof secure")
    expired = [{"id": "autologin", "reason": "Kiosk", "until": "2020-01-01"}]
    hosts = {
        "sound": make_host(tmp_path, "sound", HARDENED),
        "relative": {**make_host(tmp_path, "relative"), "console_hardening_path": "relative/ttys"},
        "mistyped": make_host(tmp_path, "mistyped", path=str(tmp_path / "tty")),
        "strict": {**make_host(tmp_path, "strict", typo), "ttys_fail_on": "warning"},
        "lenient": make_host(tmp_path, "lenient", typo),
        "kiosk": make_host(tmp_path, "kiosk", AUTOLOGIN),
        "accepted": make_host(tmp_path, "accepted", AUTOLOGIN, accept=[{"id": "autologin", "reason": "Kiosk"}]),
        "expired": make_host(tmp_path, "expired", AUTOLOGIN, accept=expired),
        "greeter": make_host(tmp_path, "greeter", HARDENED + b"ttyv9 /opt/greeter xterm on\n"),
        "linux": make_host(tmp_path, "linux", path=None),
    }
    output = run_playbook(tmp_path, AUDIT, hosts, *REPORT, "--limit", "all", status=2)
    assert verdicts(tmp_path) == {
        **dict.fromkeys(["sound", "lenient", "accepted"], "hardened"),
        **dict.fromkeys(["relative", "strict", "kiosk", "expired"], "not_hardened"),
        **dict.fromkeys(["mistyped", "greeter"], "unknown"),
        "linux": "exempt",
    }
    report = read_report(tmp_path / "out")
    assert failed_hosts(output) == {host["host"] for host in report["hosts"] if host["problem"]}
    assert failed_hosts(output) == set(hosts) - {"sound", "lenient", "accepted", "linux"}
    assert (report["passed"], report["limit"], report["dry_run"]) == (False, "all", True)
    assert re.search(r"kiosk is not hardened.*ttyv0 \(line 9\).*without a password.*Choose another class", output)
    assert hosts_of(tmp_path)["relative"]["files"][0]["path"] == str(tmp_path / "relative" / "ttys")


def test_harden_says_what_is_left_and_gives_an_auditor_the_details(tmp_path):
    hosts = {
        "stock": make_host(tmp_path, "stock", backup=True),
        "kiosk": make_host(tmp_path, "kiosk", AUTOLOGIN),
        "conflict": make_host(tmp_path, "conflict", HARDENED + b"<<<<<<< ours\n"),
    }
    assert "0 of 3 hosts passed" in run_playbook(tmp_path, HARDEN, hosts, *REPORT, "--check")
    assert read_report(tmp_path / "out")["dry_run"]

    output = run_playbook(tmp_path, HARDEN, hosts, *REPORT, environment={"ANSIBLE_SHOW_CUSTOM_STATS": "true"})
    for text in ("1 of 3 hosts passed", "[autologin], 1 host", "[merge-conflict], 1 host", '"not_hardened": 2'):
        assert text in output
    stock = hosts_of(tmp_path)["stock"]
    [file], [backup] = stock["files"], (tmp_path / "stock").glob("ttys.*~")
    assert (file["sha256"], file["backup_file"]) == (hashlib.sha256(HARDENED).hexdigest(), str(backup))
    assert stock["settings"]["backup"] is True
    page = (tmp_path / "out" / "report.html").read_text()
    assert all(text in page for text in (file["sha256"], str(backup), "console_hardening_backup</code> yes"))


def test_lists_given_as_text(tmp_path):
    texts = {
        "json": """console_hardening_disable='["ttyv1", "ttyv2"]'""",
        "ini": 'console_hardening_disable="[ttyv1, ttyv2]"',
        "commas": 'console_hardening_disable="ttyv1, ttyv2"',
        "one": "console_hardening_root_ttys=[ttyv0]",
        "null": "console_hardening_root_ttys=null",
        "empty": "console_hardening_root_ttys=",
    }
    rows = [
        f"{name} {text} console_hardening_path={make_host(tmp_path, name, HARDENED)['console_hardening_path']}\n"
        for name, text in texts.items()
    ]
    (tmp_path / "hosts.ini").write_text("".join(rows))
    interpreter = f"ansible_python_interpreter={sys.executable}"
    done = ansible(tmp_path, "playbook", HARDEN, "-i", "hosts.ini", "-c", "local", "-e", interpreter, *REPORT)
    assert failed_hosts(done.stdout) == {"empty"}, done.stdout
    hosts = hosts_of(tmp_path)
    for name in ("json", "ini", "commas"):
        assert [each for each in hosts[name]["terminals"] if each < "ttyv4" and "ttyv" in each] == ["ttyv0", "ttyv3"]
    assert [name for name, cell in hosts["one"]["terminals"].items() if cell == "root"] == ["single-user", "ttyv0"]
    assert all((tmp_path / name / "ttys").read_bytes() == HARDENED for name in ("null", "empty"))


def test_no_older_result_counts(tmp_path):
    hosts = {name: make_host(tmp_path, name, HARDENED) for name in ("sound", "failing", "moved")}
    between = [
        {"fail": {}, "when": "inventory_hostname == 'failing'"},
        {"set_fact": {"console_hardening_dialect": "plan9"}, "when": "inventory_hostname == 'moved'"},
    ]
    site = write_playbook(
        tmp_path,
        {"import_playbook": HARDEN},
        {"hosts": "all", "gather_facts": False, "tasks": between},
        {"import_playbook": AUDIT},
    )
    run_playbook(tmp_path, site, hosts, *REPORT, status=2)
    assert verdicts(tmp_path) == {"sound": "hardened", "failing": "unknown", "moved": "unknown"}
    assert not read_report(tmp_path / "out")["passed"]


def test_a_second_path_on_one_host_does_not_hide_the_first(tmp_path):
    first, second = make_host(tmp_path, "open", AUTOLOGIN), make_host(tmp_path, "sound", HARDENED)
    site = write_playbook(tmp_path, *({"import_playbook": AUDIT, "vars": path} for path in (first, second)))
    run_playbook(tmp_path, site, {"here": {}, "other": {}}, *REPORT, status=2)
    assert not read_report(tmp_path / "out")["passed"]


def test_ttys_hosts_in_the_inventory_hardens_nothing(tmp_path):
    hosts = {name: {**make_host(tmp_path, name), "ttys_hosts": "bsd"} for name in ("bsd", "web")}
    assert "Give it with -e" in run_playbook(tmp_path, HARDEN, hosts, status=2)
    assert all((tmp_path / name / "ttys").read_bytes() == FREEBSD for name in hosts)


def test_the_report_stays_on_the_controller_wherever_it_is_asked_for(tmp_path, make_file):
    ssh = make_program(make_file, "ssh", 'touch "$0.ran"; exit 255')
    hosts = {
        "first": make_host(tmp_path, "first", HARDENED),
        "second": {**make_host(tmp_path, "second", HARDENED), "ttys_report_dir": "out"},
        "localhost": {"ansible_connection": "ssh", "ansible_ssh_executable": ssh},
    }
    options = ("-e", "ttys_hosts=first:second ttys_snapshot=false ansible_python_interpreter=/nonexistent/bin/python3")
    assert "0 of 2 hosts passed" in run_playbook(tmp_path, AUDIT, hosts, *options, status=2)
    assert verdicts(tmp_path) == {"first": "unknown", "second": "unknown"}
    assert not (tmp_path / "ssh.ran").exists()


def test_a_host_that_drops_off_may_have_changed(tmp_path, make_file):
    # It runs the module, and loses the connection before the answer.
    ssh = make_program(make_file, "ssh", 'for last; do :; done; sh -c "$last" >/dev/null; exit 255')
    hosts = {"far": {**make_host(tmp_path, "far"), "ansible_connection": "ssh", "ansible_ssh_executable": ssh}}
    assert "may have changed" in run_playbook(tmp_path, HARDEN, hosts, *REPORT, "-e", "ttys_snapshot=false", status=2)
    host = hosts_of(tmp_path)["far"]
    assert (host["verdict"], host["may_have_changed"], host["findings"]) == ("unknown", True, [])
    assert (tmp_path / "far" / "ttys").read_bytes() == HARDENED


def test_a_wave_with_a_failed_host_is_the_last_of_harden_but_not_of_audit(tmp_path):
    hosts = {name: make_host(tmp_path, name, root_hash="*" if name == "b" else None) for name in "abcde"}
    waves = ("-e", "ttys_serial=[1,2,1]")
    run_playbook(tmp_path, HARDEN, hosts, *REPORT, *waves, status=2)
    reached = {"a": "hardened", "b": "not_hardened", "c": "hardened"}
    assert verdicts(tmp_path) == {**reached, "d": "unknown", "e": "unknown"}
    assert [(tmp_path / name / "ttys").read_bytes() for name in "de"] == [FREEBSD] * 2
    run_playbook(tmp_path, AUDIT, hosts, *REPORT, *waves, status=2)
    assert verdicts(tmp_path) == {**reached, "d": "not_hardened", "e": "not_hardened"}


def test_the_lookup_reads_a_vaulted_file(tmp_path, make_file):
    make_file("secret\n", "password")
    make_file(FREEBSD)
    assert ansible(tmp_path, "vault", "encrypt", "--vault-password-file=password", "ttys").returncode == 0
    check = {"assert": {"that": "query('ttyctl.unix.ttys', 'console', file='ttys')[0].secure"}}
    site = write_playbook(tmp_path, {"hosts": "all", "gather_facts": False, "tasks": [check]})
    run_playbook(tmp_path, site, {"here": {}}, "--vault-password-file=password")
    assert re.search("(?i)vault", run_playbook(tmp_path, site, {"here": {}}, status=2))


def test_the_role_shows_its_diff_and_notifies_and_the_modules_share_an_action_group(tmp_path):
    host = make_host(tmp_path, "bsd")
    role = {"import_role": {"name": "ttyctl.unix.console_hardening"}}
    site = write_playbook(
        tmp_path,
        {
            "hosts": "all",
            "gather_facts": False,
            "module_defaults": {"group/ttyctl.unix.ttys": {"dialect": "dragonfly"}},
            "handlers": [{"name": "Hear of it", "debug": {"msg": "NOTIFIED"}}],
            "tasks": [
                {"block": [role], "notify": "Hear of it"},
                {"meta": "flush_handlers"},
                {"block": [role], "notify": "Hear of it"},
                {"ttyctl.unix.ttys_info": {"path": host["console_hardening_path"]}, "register": "info"},
                {"assert": {"that": "info.dialect == 'dragonfly'"}},
            ],
        },
    )
    output = run_playbook(tmp_path, site, {"bsd": host}, "--diff")
    assert output.count(json.dumps("NOTIFIED")) == 1
    assert len(re.findall(r"(?m)^\+console\s.*insecure", output)) == 1


def test_a_misspelt_variable_is_printed_and_counts_as_a_warning(tmp_path):
    hosts = {"web": make_host(tmp_path, "web", HARDENED, disabled=["ttyv3"], accept=NOT_ROOT)}
    output = " ".join(run_playbook(tmp_path, AUDIT, hosts, *REPORT).split())
    assert "[WARNING]: The role has no variable 'console_hardening_disabled'" in output
    assert "Did you mean console_hardening_disable?" in read_report(tmp_path / "out")["summary"][1]
    run_playbook(tmp_path, AUDIT, hosts, "-e", "ttys_fail_on=warning", status=2)
