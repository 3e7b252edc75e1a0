"""No setting or keyword that steers a run may let it exit with 0 beside an open host, or leave an older pass."""

from __future__ import annotations

import json
import re
import sys
from pathlib import Path

import pytest
import yaml

from support.files import COLLECTIONS, FREEBSD, HARDENED
from support.namespaces import in_namespace
from support.playbooks import ansible, make_host, run_playbook
from support.reports import DEFAULTS, read_report

AUDIT, HARDEN = "ttyctl.unix.audit", "ttyctl.unix.harden"
REPORT = ("-e", "ttys_report_dir=out")
# Those of `ansible-config list` that decide which tasks run, what fails a host, or what a variable holds.
# Those that choose tags or refuse an inventory stop the run, and test_fleet.py has them.
SETTINGS = {
    "errors": {"ANY_ERRORS_FATAL": "true", "FORCE_HANDLERS": "true", "ERROR_ON_MISSING_HANDLER": "false"},
    "strategy": {"STRATEGY": "free", "FORKS": "1", "GATHERING": "smart", "HOST_PATTERN_MISMATCH": "ignore"},
    "variables": {"HASH_BEHAVIOUR": "merge", "PRIVATE_ROLE_VARS": "true", "NO_LOG": "true", "TASK_TIMEOUT": "300"},
}


@pytest.fixture
def fleet(tmp_path, make_file):
    """With the report of an earlier pass in place."""
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "report.json").write_text('{"passed": true}')
    ssh = make_file("#!/bin/sh\nexit 255\n", "ssh")
    ssh.chmod(0o755)
    return {
        "gone": {"ansible_connection": "ssh", "ansible_ssh_executable": str(ssh), "console_hardening_path": "/no"},
        "open": make_host(tmp_path, "open"),
        "sound": make_host(tmp_path, "sound", HARDENED),
    }


def verdicts(directory):
    report = read_report(directory / "out")
    return report["passed"], {host["host"]: host["verdict"] for host in report["hosts"]}


def site(directory, *plays):
    (directory / "site.yml").write_text(yaml.safe_dump(list(plays), sort_keys=False))
    return "site.yml"


@pytest.mark.parametrize("settings", SETTINGS.values(), ids=SETTINGS)
def test_a_setting_does_not_keep_the_report_from_failing(tmp_path, fleet, settings):
    environment = {f"ANSIBLE_{name}": value for name, value in settings.items()}
    forged = json.dumps({"console_hardening_result": {"verdict": "hardened", "status": "compliant"}})
    run_playbook(tmp_path, AUDIT, fleet, *REPORT, "-e", forged, environment=environment, status=2)
    assert verdicts(tmp_path) == (False, {"gone": "unknown", "open": "not_hardened", "sound": "hardened"})


def test_an_unreachable_host_fails_harden_in_waves_of_one(tmp_path, fleet):
    environment = {"ANSIBLE_ANY_ERRORS_FATAL": "true"}
    run_playbook(tmp_path, HARDEN, fleet, *REPORT, "-e", "ttys_serial=1", environment=environment, status=2)
    assert verdicts(tmp_path) == (False, dict.fromkeys(fleet, "unknown"))
    assert (tmp_path / "open" / "ttys").read_bytes() == FREEBSD


def test_a_run_that_breaks_off_leaves_no_earlier_pass(tmp_path, fleet):
    run_playbook(tmp_path, AUDIT, fleet, *REPORT, "-e", "ttys_serial=some", status=None)
    assert verdicts(tmp_path) == (False, {})


@pytest.mark.parametrize("condition", ["inventory_hostname != 'open'", "false"])
def test_a_host_that_a_condition_skips_fails_the_audit(tmp_path, fleet, condition):
    del fleet["gone"]
    playbook = site(tmp_path, {"import_playbook": AUDIT, "when": condition})
    assert "were skipped" in run_playbook(tmp_path, playbook, fleet, *REPORT, status=None)
    assert (verdicts(tmp_path)[0], verdicts(tmp_path)[1]["open"]) == (False, "unknown")


def test_a_larger_playbook_may_pass_a_host_over_in_harden_and_skip_the_audit_by_its_tag(tmp_path, fleet):
    del fleet["gone"]
    playbook = site(
        tmp_path,
        {"import_playbook": AUDIT, "tags": ["audit"]},
        {"import_playbook": HARDEN, "when": "inventory_hostname != 'open'"},
    )
    run_playbook(tmp_path, playbook, fleet, *REPORT, "--skip-tags", "audit")
    assert verdicts(tmp_path) == (True, {"open": "unknown", "sound": "hardened"})


@pytest.mark.parametrize("playbook", [AUDIT, HARDEN])
def test_a_run_that_tags_skip_writes_nothing_and_one_that_they_choose_does(tmp_path, fleet, playbook):
    hosts, larger = {"sound": fleet["sound"]}, site(tmp_path, {"import_playbook": playbook, "tags": ["console"]})
    run_playbook(tmp_path, larger, hosts, *REPORT, "--tags", "other")
    assert [path.read_text() for path in (tmp_path / "out").iterdir()] == ['{"passed": true}']
    run_playbook(tmp_path, larger, hosts, *REPORT, "--tags", "console", "-e", "ttys_hosts=nobody", status=None)
    assert verdicts(tmp_path) == (False, {})
    run_playbook(tmp_path, larger, hosts, *REPORT, "--tags", "console")
    assert verdicts(tmp_path) == (True, {"sound": "hardened"})


def test_a_host_without_an_answer_has_only_the_roles_settings(tmp_path, fleet):
    run_playbook(tmp_path, AUDIT, {"gone": fleet["gone"]}, *REPORT, status=None)
    settings = read_report(tmp_path / "out")["hosts"][0]["settings"]
    assert "path" in settings
    assert set(settings) <= set(DEFAULTS.as_dict())


@pytest.mark.parametrize("given", ['{"ttys_hosts": ["sound", "gone"]}', "ttys_hosts=[sound,gone]"])
def test_the_report_says_which_hosts_were_asked_for(tmp_path, fleet, given):
    run_playbook(tmp_path, AUDIT, fleet, *REPORT, "-e", given, status=2)
    report = read_report(tmp_path / "out")
    assert (report["hosts_pattern"], report["inventory"]) == ("sound,gone", [str(tmp_path / "inventory.yml")])
    assert set(verdicts(tmp_path)[1]) == {"gone", "sound"}


def test_looking_at_a_playbook_leaves_the_report(tmp_path, fleet):
    assert "sound" in run_playbook(tmp_path, AUDIT, fleet, *REPORT, "--list-hosts")
    assert (tmp_path / "out" / "report.json").read_text() == '{"passed": true}'


def test_a_host_without_python_is_told_how_to_get_it(tmp_path, make_file):
    ssh = make_file('#!/bin/sh\ncase "$*" in *uname*) echo OpenBSD ;; *) exit 127 ;; esac\n', "ssh")
    ssh.chmod(0o755)
    host = {"ansible_connection": "ssh", "ansible_ssh_executable": str(ssh)}
    assert "pkg_add -I python%3" in run_playbook(tmp_path, AUDIT, {"fresh": host}, status=2)


def test_a_reason_from_the_vault_is_not_printed(tmp_path, make_file):
    make_file("secret\n", "password")
    vault = ("--vault-password-file", "password")
    output = ansible(tmp_path, "vault", "encrypt_string", *vault, "ticket 4711").stdout
    sealed = re.search(r"(?s)!vault \|.*[0-9a-f]{2}\n", output + "\n")[0]
    make_file(f"console_hardening_accept:\n  - id: single-user-open\n    reason: {sealed}", "accept.yml")
    host = make_host(tmp_path, "bsd", single_user_password=False)
    output = run_playbook(tmp_path, AUDIT, {"bsd": host}, *REPORT, *vault, "-e", "@accept.yml", "-v")
    written = "".join(path.read_text() for path in (tmp_path / "out").iterdir())
    assert ("ticket 4711" in output + written, "kept in the vault" in written) == (False, True)


def test_module_defaults_reach_the_role_as_in_release_1_0(tmp_path):
    """The file is a bind mount, which only unsafe_writes can change."""
    path = make_host(tmp_path, "bsd")["console_hardening_path"]
    defaults = {
        "ttyctl.unix.ttys": {"unsafe_writes": True, "path": "{{ file }}"},
        "ttyctl.unix.ttys_info": {"path": path},
    }
    play = {"hosts": "all", "gather_facts": False, "roles": ["ttyctl.unix.console_hardening"], "vars": {"file": path}}
    for extra in (
        {"module_defaults": defaults},
        {"vars": {"console_hardening_path": path, "console_hardening_unsafe_writes": True}},
    ):
        (tmp_path / "bsd" / "ttys").write_bytes(FREEBSD)
        site(tmp_path, {**play, **extra})
        script = 'mount --bind "$1" "$1"; cd "$2"; shift 2; "$@" </dev/null'
        in_namespace(script, path, tmp_path, *playbook_command(tmp_path, "site.yml"))
        assert (tmp_path / "bsd" / "ttys").read_bytes() == HARDENED


def playbook_command(directory, playbook):
    settings = {"COLLECTIONS_PATH": COLLECTIONS, "HOME": directory, "REMOTE_TMP": directory / "tmp"}
    environment = [f"ANSIBLE_{name}={value}" for name, value in settings.items()]
    local = ["-i", "here,", "-c", "local", "-e", f"ansible_python_interpreter={sys.executable}"]
    return ["env", *environment, Path(sys.executable).with_name("ansible-playbook"), *local, playbook]
