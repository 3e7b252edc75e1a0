from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.survey import survey
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support.hosts import make_facts

ON, OFF, AUTO = (
    f'ttyv1 "/usr/libexec/getty {name}" a {state}' for name, state in (("Pc", "on"), ("Pc", "off"), ("al.Pc", "on"))
)
WAITING, SESSION = "1 ttyv1 /usr/libexec/getty Pc ttyv1", "1 ttyv1 login [pam] (login)"
LEADER = "50 1 ttyv1 1-00:00:10 Is"


def doubts(text, processes, sessions=LEADER, path="/nonexistent/ttys"):
    """For each difference, whether it may be a way in."""

    def ps(command):
        return 0, f"PPID TTY COMMAND\n0 - /sbin/init\n{processes}\n" if command[-1].startswith("ppid") else sessions, ""

    facts = make_facts(run=ps, is_own=True, path=str(path))
    findings = survey(parse(f"{text}\n".encode(), facts.dialect), facts).findings
    return [finding.doubt for finding in findings if finding.id == "not-in-effect"]


@pytest.mark.parametrize(
    ("text", "processes", "expected"),
    [
        (ON, WAITING, []),
        (ON, "1 - /usr/libexec/getty Pc ttyv1", []),
        (ON, SESSION, []),
        (ON, "1 ttyv1 -ksh (ksh)", []),
        (AUTO, SESSION, []),
        (OFF, "1 - /usr/sbin/sshd\n1 pts/0 sleep 9\n77 ttyv1 sh", []),
        (ON, "", [False]),
        (ON, "1 ttyv1 /usr/libexec/getty other ttyv1", [False]),
        (ON, "1 ttyv1 /usr/libexec/getty al.Pc ttyv1", [True]),
        (ON, "1 ttyv1 /bin/sh -i", [True]),
        (ON, "1 - /opt/menu ttyv1", [True]),
        (OFF, WAITING, [True]),
        (OFF, SESSION, [True]),
        ("", SESSION, [True]),
        (OFF, "1 ttyv1 /opt/menu", [True]),
        (f"{ON}\n{OFF}", WAITING, []),
        (f"{ON}\n{OFF}", "", []),
    ],
)
def test_processes_are_compared_with_the_file(text, processes, expected):
    assert doubts(text, processes) == expected


def test_a_daemon_that_rc_left_on_the_console_is_no_session():
    assert doubts(OFF, "1 ttyv1 /bin/sh /usr/local/bin/mysqld_safe", "50 1 ttyv1 10:00 I") == []


@pytest.mark.parametrize(("shell_age", "expected"), [("1-00:00:09", [True]), ("23:59:00", [])])
def test_an_autologin_session_that_outlives_its_class(make_file, shell_age, expected):
    assert doubts(ON, SESSION, f"{LEADER}\n51 50 ttyv1 {shell_age} I+", make_file(ON)) == expected


def test_a_silent_ps_does_not_pass():
    facts = make_facts(run=lambda _command: (127, "", ""), is_own=True)
    assert [finding.id for finding in survey([], facts).findings if finding.doubt] == ["not-checked"]
