"""What no Debian of the scenarios can show, and the refusals."""

from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._base.lookups import Lookups
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.audit import audit
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.facts import Facts
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.kernel_arguments import Boot
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.pam import BLOCK, LOGIN, SECURETTY, Pam
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.systemd.units import Unit
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.terminals import terminals
from ansible_collections.ttyctl.unix.plugins.module_utils._login.access import Program
from ansible_collections.ttyctl.unix.plugins.module_utils._login.accounts import Account
from ansible_collections.ttyctl.unix.plugins.module_utils._login.pam.files import read_stack
from ansible_collections.ttyctl.unix.plugins.module_utils._policy import linux
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.outcome import Outcome
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.settings import Settings
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.verdict import conclude
from support.hosts import with_root

SULOGIN = "/usr/lib/systemd/systemd-sulogin-shell"
STOCK = b"#%PAM-1.0\nauth required pam_unix.so\naccount required pam_unix.so\n"
OLD_BLOCK = BLOCK.replace(b"success=ignore", b"success=ok").replace(b" service_err=ignore", b"")
ALICE = Account("alice", 1000, "set")


def unit(name, tty, *argv, **fields):
    return Unit(f"{name}.service", (f"{name}.service",), tty, [list(argv)], is_active=True)._replace(**fields)


TTY1 = unit("getty@tty1", "tty1", "/sbin/agetty", "tty1")
SERIAL = unit("serial-getty@ttyS0", "ttyS0", "/sbin/agetty", "ttyS0")
FORCED = unit("rescue", "console", SULOGIN, "rescue", environment={"SYSTEMD_SULOGIN_FORCE": "1"})


def make_pam(login=STOCK, securetty=None):
    return Pam(login, read_stack("linux", {LOGIN: login.decode()}.get), frozenset(), securetty)


def judge(*units, root="set", people=(ALICE,), login=STOCK, securetty=None, facts=(), **settings):
    """The plan, with a lock-out among its obstacles, and the result."""
    modes = [unit(mode, "console", SULOGIN, mode) for mode in ("rescue", "emergency")]
    known = Facts(
        units={each.name: each for each in (*modes, *units)},
        virtual_terminals=("tty1",),
        devices=Lookups(lambda _name: True),
        programs=Lookups(lambda _path: Program()),
        masks=Lookups(lambda _unit: False),
        local_files=Lookups(lambda _unit: False),
        pam=make_pam(login, securetty),
        accounts=with_root(root, *people),
        sulogin_shell=SULOGIN,
    )._replace(**dict(facts))
    chosen = Settings(**settings)
    planned = linux.plan(chosen, known)
    warnings = []
    try:
        warnings = linux.check_lockout(
            planned, chosen, known, make_pam(planned.files.get(LOGIN, login), planned.files.get(SECURETTY, securetty))
        )
    except TtysError as error:
        planned.obstacles.append(str(error))
    findings = [*audit(terminals(known), known), *linux.notes(chosen, known)]
    return planned, {**conclude(Outcome(findings, planned.drift, planned.obstacles), chosen), "warnings": warnings}


def test_nothing_is_written_where_rescue_mode_asks():
    planned, result = judge(TTY1, mend=("autologin",))
    assert (planned.files, planned.masks, result["verdict"]) == ({}, [], "hardened")
    assert "ignored on Linux" in result["findings"][-1]["message"]


def test_rescue_mode_is_not_shut_for_a_locked_root_unasked():
    assert "allow_locked_root" in judge(TTY1, FORCED, root="locked")[0].obstacles[0]
    planned = judge(TTY1, FORCED, root="locked", allow_locked_root=True)[0]
    assert (list(planned.files), planned.obstacles) == (["/etc/systemd/system/rescue.service.d/zz-ttyctl.conf"], [])


@pytest.mark.parametrize(("root", "verdict"), [("locked", "not_hardened"), ("set", "hardened")])
def test_on_ubuntu_only_a_password_helps(root, verdict):
    planned, result = judge(TTY1, root=root, facts={"is_ubuntu": True}, allow_locked_root=True)
    assert (planned.files, result["verdict"]) == ({}, verdict)
    assert ("Only a password helps" in str(result["causes"])) == (root == "locked")


def test_a_unit_file_of_the_administrator_is_not_overwritten_by_a_mask():
    own = {"local_files": Lookups([SERIAL.name].__contains__)}
    assert "cannot be masked" in judge(TTY1, SERIAL, disable=("ttyS0",), facts=own)[0].obstacles[0]


@pytest.mark.parametrize(
    ("units", "host", "settings", "is_refused"),
    [
        ((TTY1, SERIAL), {}, {"disable": ("ttyS*",)}, False),
        ((TTY1, SERIAL), {}, {"disable": ("*",)}, True),
        ((TTY1, SERIAL), {"facts": {"devices": {"tty1": False, "ttyS0": True}}}, {"disable": ("ttyS*",)}, True),
        ((TTY1,), {}, {"root_ttys": ["ttyl"]}, False),
        ((TTY1,), {"people": ()}, {"root_ttys": ["ttyl"]}, True),
        ((TTY1._replace(start=[["/sbin/agetty", "-a", "root", "tty1"]]),), {}, {"root_ttys": []}, True),
        ((TTY1, SERIAL), {"login": BLOCK + STOCK, "securetty": b"tty1\n"}, {"root_ttys": ["ttyS0"]}, True),
    ],
)
def test_the_lock_out_guard(units, host, settings, is_refused):
    assert ("allow_lockout" in str(judge(*units, **host, **settings)[0].obstacles)) == is_refused
    assert not judge(*units, **host, **settings, allow_lockout=True)[0].obstacles


@pytest.mark.parametrize(
    ("rule", "written"),
    [(b"", b"tty1\nttyS0\n"), (b"auth requisite pam_securetty.so\n", b"# ours\ntty1\n")],
    ids=["unused", "in force"],
)
def test_a_list_in_force_is_never_widened(rule, written):
    files = judge(TTY1, SERIAL, login=rule + STOCK, securetty=b"# ours\ntty1\ntty2\n", root_ttys=["tty1", "ttyS*"])[
        0
    ].files
    assert (list(files), files[SECURETTY]) == ([SECURETTY, LOGIN], written)


def test_the_block_of_release_1_1_never_passes_and_is_replaced_without_any_setting():
    planned, result = judge(TTY1, login=OLD_BLOCK + STOCK, securetty=b"tty1\n")
    assert (result["verdict"], planned.files) == ("not_hardened", {LOGIN: BLOCK + STOCK})


def test_the_block_does_not_end_the_fall_back_to_other():
    assert "to `other`" in judge(TTY1, login=b"auth required pam_unix.so\n", root_ttys=["tty1"])[0].obstacles[0]


RHEL_7 = "/usr/sbin/sulogin; /usr/bin/systemctl --fail --no-block default"


@pytest.mark.parametrize(
    ("units", "facts", "found"),
    [
        ((), {}, {"no-login-line"}),
        ((unit("kiosk", "tty1", "/opt/kiosk"),), {}, {"unknown-login-program"}),
        ((TTY1, unit("clock", "tty8", "/opt/clock", reads_terminal=False)), {}, set()),
        ((TTY1, unit("systemd-firstboot", "console", "systemd-firstboot", "--prompt-root-password")), {}, set()),
        ((TTY1, unit("rescue", "console", "/bin/sh", "-c", RHEL_7)), {}, set()),
        ((TTY1, unit("rescue", "console", "/bin/sh", "-c", f"{RHEL_7}; sh")), {}, {"single-user-open"}),
        ((TTY1,), {"boots": [Boot("/boot/grub/grub.cfg", {"init": "/bin/bash"})]}, {"autologin"}),
        ((TTY1,), {"boots": [Boot("/boot/grub/grub.cfg", {"systemd.break": "1"})]}, {"autologin"}),
        ((TTY1,), {"boots": [Boot("/boot/grub/grub.cfg", {"init": "/lib/systemd/systemd"})]}, set()),
    ],
)
def test_what_is_raised(units, facts, found):
    assert {each["id"] for each in judge(*units, facts=facts)[1]["findings"] if each["severity"] != "info"} == found


def display_manager(name, *argv):
    return unit(name, "console", *argv, reads_terminal=False, aliases=(f"{name}.service", "display-manager.service"))


@pytest.mark.parametrize(
    ("other", "found"),
    [
        (display_manager("lightdm", "/usr/sbin/lightdm"), set()),
        (display_manager("newdm", "/usr/bin/newdm"), {"unknown-login-program"}),
        (display_manager("display-manager", "/usr/lib/X11/display-manager", "start"), {"unknown-login-program"}),
        (display_manager("lightdm", "/opt/wrapper"), {"unknown-login-program"}),
        (display_manager("greetd", "greetd", "--config", "/opt/a.toml"), {"unknown-login-program"}),
        (unit("gps", "ttyS1", "/usr/sbin/ldattach", "GPS", "/dev/ttyS1"), set()),
        (unit("first-boot", "tty1", "/opt/setup", is_oneshot=True), set()),
        (unit("first-boot", "tty1", "/bin/sh", is_oneshot=True), {"autologin"}),
        (unit("first-boot", "tty1", "/opt/setup", is_active=False, is_wanted=True, is_dormant=True), set()),
        (unit("first-boot", "tty1", "/opt/setup", is_dormant=True), {"unknown-login-program"}),  # it runs now
    ],
)
def test_what_another_unit_raises(other, found):
    assert {each["id"] for each in judge(TTY1, other)[1]["findings"] if each["severity"] != "info"} == found


@pytest.mark.parametrize(
    "other",
    [
        unit("gps", "ttyS1", "/usr/sbin/ldattach", "GPS", "/dev/ttyS1"),
        unit("first-boot", "console", "/opt/setup", is_oneshot=True),
        unit("first-boot", "console", "/opt/setup", is_active=False, is_wanted=True, is_dormant=True),
    ],
)
def test_a_unit_without_a_login_is_not_the_one_that_is_left(other):
    assert "lock you out" in judge(TTY1, other, disable=("tty1",))[0].obstacles[0]


def test_root_keeps_the_pseudo_terminals_if_the_settings_say_so_and_is_never_given_them():
    planned, result = judge(TTY1, root_ttys=["tty1", "pts/*"])
    assert (planned.files[LOGIN].count(b"pts/*"), planned.files[SECURETTY], result["warnings"]) == (2, b"tty1\n", [])
    kept = {"login": planned.files[LOGIN], "securetty": b"tty1\n"}
    assert judge(TTY1, **kept, root_ttys=["tty1", "pts/*"])[0].files == {}

    planned, result = judge(TTY1, **kept, root_ttys=["tty1"])
    assert (b"pts" in planned.files[LOGIN], "pseudo-terminals" in result["warnings"][0]) == (False, True)

    planned, result = judge(TTY1, login=planned.files[LOGIN], securetty=b"tty1\n", root_ttys=["tty1", "pts/*"])
    assert (planned.files, "never gives root a terminal" in result["findings"][-1]["message"]) == ({}, True)


def test_the_packaged_rules_of_login_are_included_and_not_copied():
    packaged = make_pam()._replace(login=None, packaged_login=("/usr/lib/pam.d/login", STOCK))
    includes = b"auth include /usr/lib/pam.d/login\naccount include /usr/lib/pam.d/login\n"
    assert judge(TTY1, facts={"pam": packaged}, root_ttys=["tty1"])[0].files[LOGIN] == b"#%PAM-1.0\n" + BLOCK + includes
