"""Who sits on a terminal, for what no scenario can set up."""

from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.terminals import command_context
from ansible_collections.ttyctl.unix.plugins.module_utils._login.access import Access, LoginKind
from ansible_collections.ttyctl.unix.plugins.module_utils._login.processes import Process, Processes
from ansible_collections.ttyctl.unix.plugins.module_utils._login.sessions import LastChange, judge, judge_greeter
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.image import Image
from support.hosts import make_facts


def process(pid, parent, command, terminal="tty1", **fields):
    return Process(pid, parent, "alice", started=pid, argv=tuple(command.split()), terminal=terminal)._replace(**fields)


SESSION = [process(10, 1, "login"), process(11, 10, "-sh")]


def occupants(*processes):
    return Processes([process(1, 0, "init", ""), *processes]).occupants(own_pid=0)


@pytest.mark.parametrize(
    ("other", "is_occupant"),
    [
        (process(12, 1, "make"), False),
        (process(12, 1, "menu", controls_it=False), True),
        (process(5, 1, "menu"), True),  # from before the session
        (process(12, 1, "sh"), True),
        (process(12, 1, "/sbin/ldattach nmea", "tty2"), False),
    ],
)
def test_beside_a_session(other, is_occupant):
    assert [each.leader.pid for each in occupants(*SESSION, other)] == [10, *[other.pid] * is_occupant]


def test_an_old_session_is_told_to_log_out_and_not_to_be_killed():
    [session] = occupants(*SESSION)
    finding = judge(session, Access(LoginKind.PASSWORD), LastChange("/etc/ttys", 20), command_context(make_facts()))
    assert ("kill" in finding.message, "Log out" in finding.message, finding.user) == (False, True, "alice")


def test_a_shell_names_its_user_in_plain_words():
    [shell] = occupants(process(12, 1, "sh"))
    assert "a shell as 'alice' without" in judge(shell, None, LastChange(), command_context(make_facts())).message


@pytest.mark.parametrize(
    ("starter", "expected"),
    [
        (process(12, 11, "xinit"), None),
        (process(12, 1, "newdm", ""), "not-in-effect"),
        (process(12, 1, "sddm", ""), None),
        (process(12, 1, "lightdm", ""), "autologin"),
    ],
)
def test_a_desktop_that_the_files_do_not_start(tmp_path, starter, expected):
    greeters = {"sddm": Access(LoginKind.GREETER), "lightdm": Access(LoginKind.OPEN)}
    desktop = occupants(*SESSION, starter, process(13, 12, "Xorg :0", "tty7"))[-1]
    finding = judge_greeter(Image(str(tmp_path)), desktop, None, command_context(make_facts(greeters=greeters)))
    assert (finding and finding.id) == expected
