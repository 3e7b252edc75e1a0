from __future__ import annotations

import json
import shutil
import subprocess
from pathlib import Path

import ansible
import pytest

from support.files import LOGIN, ROOT
from support.modules import PACKAGE, module_input

TTYS = f"console none unknown off secure\n{LOGIN}tty00 a b off\nbroken a b off\n"
TURN_ON = {"name": "tty00", "state": "on"}
WORKING = "/dev/ttyv0 /usr/libexec/getty"
WAITING = "1 ttyv0 /usr/libexec/getty Pc ttyv0\n"


class Container:
    """A Linux container with the stand-in as PID 1. Only here may the modules touch /etc/ttys or signal."""

    def __init__(self, name):
        self.name = name

    def shell(self, script, text="", options=()):
        command = ["podman", "exec", "--interactive", *options, self.name, "sh", "-c", script]
        return subprocess.run(command, input=text, capture_output=True, text=True, check=True).stdout

    def module(self, system, module="ttys", jailed="0", user="root", **arguments):
        """The result, and what PID 1 and ttyflags saw."""
        options = ["--env", f"STANDIN_SYSTEM={system}", "--env", f"STANDIN_JAILED={jailed}", "--user", user]
        output = self.shell(f"python3 -m {PACKAGE}.{module} || true", module_input(**arguments), options)
        return json.loads(output), self.shell("events && rm /run/events").splitlines()

    def role(self, system, **arguments):
        answer, events = self.module(system, "_console_hardening", today="2026-06-15", **arguments)
        return {**answer["result"], "ids": [cause["id"] for cause in answer["result"]["causes"]]}, events


@pytest.fixture(scope="module")
def running_container(pytestconfig):
    image = pytestconfig.getoption("--image")
    if (
        not shutil.which("podman")
        or subprocess.run(["podman", "image", "exists", image], capture_output=True, check=False).returncode
    ):
        pytest.skip(f"needs podman and the image {image}")
    mounts = {
        ROOT / "tests" / "standin": "/standin",
        ROOT / "tests" / "samples": "/samples",
        ROOT / "plugins": "/code/ansible_collections/ttyctl/unix/plugins",
        Path(ansible.__file__).parent: "/code/ansible",
    }
    command = ["podman", "run", "--detach", "--network=none", "--pull=never", "--security-opt=label=disable"]
    command += [f"--volume={source}:{target}:ro" for source, target in mounts.items()]
    command += [
        "--env=PYTHONPATH=/standin:/code",
        "--env=PYTHONPYCACHEPREFIX=/tmp/cache",
        "--env=PATH=/standin/bin:/usr/local/bin:/usr/bin:/bin",
    ]
    name = subprocess.run(
        [*command, image, "python3", "/standin/init.py"], capture_output=True, text=True, check=True
    ).stdout.strip()
    container = Container(name)
    try:
        container.shell("events")  # waits until PID 1 listens
        yield container
    finally:
        subprocess.run(["podman", "rm", "--force", name], capture_output=True, check=True)


@pytest.fixture
def host(running_container):
    left_over = "/etc/ttys* /etc/diskless /etc/platform /etc/version /etc/prd.name /usr/local/opnsense /run/processes*"
    running_container.shell(f"rm -rf {left_over} /etc/gettytab /etc/master.passwd {WORKING}; cat >/etc/ttys", TTYS)
    return running_container


@pytest.fixture
def working_host(host):
    """One whose line ttyv0 can start, and has its getty."""
    host.shell(f"cp /samples/freebsd/gettytab /samples/freebsd/master.passwd /etc; touch {WORKING}; chmod +x {WORKING}")
    host.shell("cat >/run/processes", WAITING)
    host.shell("cat >/etc/pam.d/login", "auth required pam_unix.so\naccount requisite pam_securetty.so\n")
    return host


@pytest.mark.parametrize("system", ["FreeBSD", "DragonFly", "NetBSD", "OpenBSD", "MidnightBSD"])
def test_one_sighup_after_a_change_and_none_after_none(host, system):
    batch = [TURN_ON, {"name": "ttyv0", "command": "/bin/getty"}]
    for expected in (["SIGHUP"], []):
        result, events = host.module(system, entries=batch)
        assert (events, result["reloaded"], result["dialect"]) == (
            expected,
            bool(expected),
            system.lower().replace("midnight", "free"),
        )


@pytest.mark.parametrize(
    ("system", "options"),
    [
        ("FreeBSD", {"_ansible_check_mode": True}),
        ("FreeBSD", {"jailed": "1"}),
        ("DragonFly", {"jailed": "1"}),
        ("FreeBSD", {"reload": False}),
        ("FreeBSD", {"name": "console", "state": "off", "secure": False}),
        ("FreeBSD", {"path": "/etc/ttys.image", "create": True, "command": "a"}),
        ("Darwin", {}),
        ("", {"dialect": "freebsd"}),
    ],
    ids=["check-mode", "jail", "dragonfly-jail", "reload-false", "secure-only", "other-file", "macos", "linux"],
)
def test_no_sighup(host, system, options):
    result, events = host.module(system, **{**TURN_ON, **options})
    assert (result["changed"], result["reloaded"], events) == (True, False, [])
    assert ("starts nothing" in str(result.get("warnings"))) == (system != "FreeBSD" or "jailed" in options)


def test_ttyflags_runs_before_the_signal(host):
    batch = [{**TURN_ON, "add_flags": ["local"]}, {"name": "$HOME", "command": "a", "flags": ["softcar"]}]
    assert host.module("OpenBSD", entries=batch)[1] == ["ttyflags tty00 $HOME", "SIGHUP"]


def test_a_failed_reload_says_changed_and_what_to_run(host):
    result, events = host.module("NetBSD", entries=[{"name": "broken", "state": "on", "flags": ["local"]}])
    assert (result["failed"], result["changed"], events) == (True, True, ["SIGHUP"])
    assert "ttyflags broken" in result["msg"]


@pytest.mark.parametrize("system", ["FreeBSD", "DragonFly"])
def test_no_sighup_where_sysctl_does_not_rule_out_a_jail(host, system):
    result, events = host.module(system, jailed="none", **TURN_ON)
    assert (result["failed"], result["changed"], events) == (True, True, [])
    assert "kill -HUP 1" in result["msg"]


def test_without_root(host):
    result, _events = host.module("FreeBSD", user="nobody", **TURN_ON)
    assert ("become" in result["msg"], result["changed"]) == (True, False)

    host.shell("chmod 666 /etc/ttys")
    result, events = host.module("FreeBSD", user="nobody", unsafe_writes=True, **TURN_ON)
    assert (result["failed"], result["changed"], events) == (True, True, [])
    assert "kill -HUP 1" in result["msg"]


def test_netbsd_prefers_the_file_of_its_machine(host):
    host.shell("cp /etc/ttys /etc/ttys.amd64")
    assert host.module("NetBSD", **TURN_ON)[1] == ["SIGHUP"]
    assert host.shell("cat /etc/ttys") == TTYS != host.shell("cat /etc/ttys.amd64")
    result, events = host.module("NetBSD", path="/etc/ttys", **TURN_ON)
    assert ("reads /etc/ttys.amd64" in str(result["warnings"]), events) == (True, [])


def test_a_foreign_dialect_on_the_own_file_is_warned_of(host):
    assert "as openbsd" in str(host.module("OpenBSD", dialect="freebsd", entries=[])[0]["warnings"])


@pytest.mark.parametrize(
    ("setup", "is_appliance"),
    [
        ("mkdir /usr/local/opnsense", True),
        ("echo pfSense >/etc/platform", True),
        ("echo TrueNAS-13.0 >/etc/version", True),
        ("echo XigmaNAS >/etc/prd.name", True),
        ("echo 14.3 >/etc/version", False),
    ],
)
def test_the_audit_of_the_own_file(host, setup, is_appliance):
    host.shell(setup)
    found = {(item["id"], item["severity"]) for item in host.module("FreeBSD", "ttys_info")[0]["findings"]}
    assert (("managed-by-appliance", "warning") in found) == is_appliance
    assert ("web interface" in str(host.module("FreeBSD", **TURN_ON)[0].get("warnings"))) == is_appliance
    # A BSD without master.passwd cannot be checked.
    assert found >= {("not-checked", "warning"), ("missing-device", "warning"), ("missing-command", "warning")}


def test_an_edit_on_a_diskless_host_will_not_last(host):
    host.shell("touch /etc/diskless")
    assert "will not last" in str(host.module("FreeBSD", **TURN_ON)[0]["warnings"])


def test_a_console_on_a_port_without_hardware_is_refused(working_host):
    refused, events = working_host.module("FreeBSD", "serial_console", port=3)
    assert (refused["failed"], events) == (True, [])
    assert "No hardware answers behind /dev/ttyu3" in refused["msg"]
    options = {"port": 3, "allow_lockout": True, "_ansible_check_mode": True}
    assert "No hardware answers" in str(working_host.module("FreeBSD", "serial_console", **options)[0]["warnings"])


def test_an_image_whose_etc_leads_to_ours_changes_and_signals_nothing(host):
    host.shell("mkdir -p /tmp/image && ln -sfn /etc /tmp/image/etc")
    for options, message in (({"path": "/tmp/image/etc/ttys"}, "rootdir"), ({"rootdir": "/tmp/image"}, "loop")):
        result, events = host.module("FreeBSD", **TURN_ON, **options)
        assert (message in result["msg"], events, host.shell("cat /etc/ttys")) == (True, [], TTYS)


def test_a_bsd_without_the_file_is_open(working_host):
    working_host.shell("rm /etc/ttys")
    result = working_host.role("FreeBSD")[0]
    assert (result["status"], result["verdict"], result["ids"]) == ("failed", "not_hardened", ["single-user-open"])


def test_a_jail_is_exempt_and_has_no_single_user_finding(working_host):
    result = working_host.role("FreeBSD", jailed="1")[0]
    assert result["verdict"] == "exempt"
    assert "single-user-open" not in [finding["id"] for finding in result["findings"]]


def test_a_linux_without_systemd_is_unknown_once_linux_is_asked_for(host):
    passed_over, asked = (host.role("", linux=linux)[0] for linux in (False, True))
    assert (passed_over["verdict"], asked["verdict"]) == ("exempt", "unknown")
    assert "console_hardening_linux" in passed_over["reason"]
    assert "does not run systemd" in asked["reason"]


def test_a_missed_reload_is_unknown_until_it_is_mended(working_host):
    assert working_host.role("FreeBSD")[0]["verdict"] == "hardened"
    working_host.shell("cp /run/processes /run/processes.reloaded; echo '1 tty00 login [pam] (login)' >>/run/processes")
    for settings in ({}, {"mend": ["not-in-effect"], "reload": False}):
        result, events = working_host.role("FreeBSD", **settings)
        assert (result["verdict"], result["ids"], events) == ("unknown", ["not-in-effect"], [])
    for status, expected in (("changed", ["SIGHUP"]), ("compliant", [])):
        result, events = working_host.role("FreeBSD", mend=["not-in-effect"])
        assert (result["verdict"], result["status"], events) == ("hardened", status, expected)


def test_files_that_anyone_can_write_are_mended(working_host):
    working_host.shell("chown nobody /etc/ttys; chmod 666 /etc/ttys /etc/gettytab")
    assert working_host.role("FreeBSD")[0]["ids"] == ["unsafe-permissions"] * 2
    predicted = working_host.role("FreeBSD", mend=["unsafe-permissions"], _ansible_check_mode=True)[0]
    assert (predicted["status"], predicted["verdict"]) == ("drift", "not_hardened")
    assert working_host.role("FreeBSD", mend=["unsafe-permissions"])[0]["verdict"] == "hardened"
    assert working_host.shell("stat -c '%U %a' /etc/ttys /etc/gettytab") == "root 644\n" * 2
