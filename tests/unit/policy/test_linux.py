"""What the systemd scenario cannot show in a Debian container, and the refusals."""

from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._disk.programs import Lookups
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.audit import audit
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.facts import Facts
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.pam import LOGIN, SECURETTY, Pam, Rule
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.processes import Process
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.terminals import terminals
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.units import Unit
from ansible_collections.ttyctl.unix.plugins.module_utils._login.access import Program
from ansible_collections.ttyctl.unix.plugins.module_utils._login.accounts import Accounts
from ansible_collections.ttyctl.unix.plugins.module_utils._policy import linux
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.settings import Settings
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.verdict import Outcome, conclude

SULOGIN = "/usr/lib/systemd/systemd-sulogin-shell"
STOCK_PAM = Pam(b"#%PAM-1.0\n@include common-auth\n")


def unit(name, tty, command, **fields):
    stock = Unit(
        f"{name}.service", (f"{name}.service",), tty, False, True, True, False, [command.split()], [], {}, {}, None
    )
    return stock._replace(**fields)


TTY1 = unit("getty@tty1", "tty1", "/sbin/agetty tty1")
SERIAL = unit("serial-getty@ttyS0", "ttyS0", "/sbin/agetty ttyS0")
FORCED = unit("rescue", "console", f"{SULOGIN} rescue", environment={"SYSTEMD_SULOGIN_FORCE": "1"})


def judge(*units, root="set", pam=STOCK_PAM, is_ubuntu=False, own_files=(), **settings):
    modes = [unit(mode, "console", f"{SULOGIN} {mode}") for mode in ("rescue", "emergency")]
    facts = Facts(
        {each.name: each for each in (*modes, *units)},
        ("tty1",),
        Lookups(lambda _name: True),
        Lookups(lambda _path: Program()),
        Lookups(lambda _unit: False),
        pam,
        Accounts({"root": root}),
        is_ubuntu=is_ubuntu,
        sulogin_shell=SULOGIN,
        local_files=Lookups(own_files.__contains__),
    )
    running, chosen = terminals(facts), Settings(**settings)
    planned = linux.plan(chosen, facts, running)
    findings = [*audit(running, facts), *linux.notes(chosen)]
    return planned, conclude(Outcome(findings, planned.drift, planned.obstacles), chosen)


def test_nothing_is_written_where_rescue_mode_asks():
    planned, result = judge(TTY1, mend=("autologin",))
    assert (planned.files, planned.masks, result["verdict"]) == ({}, [], "hardened")
    assert "passed over on Linux" in result["findings"][-1]["message"]


def test_rescue_mode_is_not_shut_for_a_locked_root_unasked():
    assert "allow_locked_root" in judge(TTY1, FORCED, root="locked")[0].obstacles[0]
    planned = judge(TTY1, FORCED, root="locked", allow_locked_root=True)[0]
    assert (list(planned.files), planned.obstacles) == (["/etc/systemd/system/rescue.service.d/zz-ttyctl.conf"], [])


@pytest.mark.parametrize(("root", "verdict"), [("locked", "not_hardened"), ("set", "hardened")])
def test_on_ubuntu_only_a_password_helps(root, verdict):
    planned, result = judge(TTY1, root=root, is_ubuntu=True, allow_locked_root=True)
    assert (planned.files, result["verdict"]) == ({}, verdict)
    assert ("Only a password helps" in str(result["causes"])) == (root == "locked")


def test_a_unit_file_of_the_administrator_is_not_overwritten_by_a_mask():
    assert "cannot be masked" in judge(TTY1, SERIAL, disable=("ttyS0",), own_files=[SERIAL.name])[0].obstacles[0]


def test_disable_is_under_the_lock_out_guard():
    planned = judge(TTY1, SERIAL, disable=("ttyS*",))[0]
    assert (planned.masks, planned.obstacles) == ([SERIAL.name], [])
    assert "lock you out" in judge(TTY1, SERIAL, disable=("*",))[0].obstacles[0]
    assert not judge(TTY1, SERIAL, disable=("*",), allow_lockout=True)[0].obstacles


@pytest.mark.parametrize(
    ("rules", "written"),
    [((), b"tty1\nttyS0\n"), ((Rule("auth", False),), b"# ours\ntty1\n")],
    ids=["unused", "in force"],
)
def test_a_list_in_force_is_never_widened(rules, written):
    pam = STOCK_PAM._replace(rules=rules, securetty=b"# ours\ntty1\ntty2\n")
    files = judge(TTY1, SERIAL, pam=pam, root_ttys=["tty1", "ttyS*"])[0].files
    assert (list(files), files[SECURETTY]) == ([SECURETTY, LOGIN], written)


@pytest.mark.parametrize(
    ("units", "found", "verdict"),
    [
        ((), "no-login-line", "hardened"),
        ((unit("kiosk", "tty1", "/opt/kiosk"),), "unknown-login-program", "unknown"),
        ((TTY1._replace(is_stale=True),), "not-in-effect", "unknown"),
        ((TTY1._replace(process=Process(["/bin/login", "-f", "root"])),), "not-in-effect", "unknown"),
        ((TTY1._replace(process=Process(["login -- root"], True, True)),), "not-in-effect", "unknown"),
        ((TTY1._replace(process=Process(["login -- root"], True, False)),), "root-login", "hardened"),
        ((TTY1._replace(process=Process(["login -- root"], False, True)),), "root-login", "hardened"),
        ((SERIAL, TTY1._replace(is_masked=True)), "not-in-effect", "unknown"),
    ],
)
def test_what_cannot_be_vouched_for(units, found, verdict):
    result = judge(*units)[1]
    assert (found in [finding["id"] for finding in result["findings"]], result["verdict"]) == (True, verdict)
