# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Who sits on each hardware terminal, from a system's list of processes."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

from .known_programs import EVERY_GETTY, GREETERS, SHELLS, WITHOUT_LOGIN

_LOGINS = ("login", "systemd-sulogin-shell")
# A display manager's helpers, whose children are its greeter or someone's desktop.
_DESKTOP_STARTERS = r"gdm-|sddm-|Xorg\.|Xwayland"


class Process(NamedTuple):
    pid: int
    parent: int
    user: str
    started: float  # never later than it really did
    argv: tuple[str, ...]
    terminal: str = ""  # the hardware terminal that it serves; none for a daemon that only inherited one
    reads_it: bool = True  # that terminal is its standard input
    controls_it: bool = True  # that terminal is its controlling terminal
    logged_in: float | None = None  # for a shell that took login's place, when that was

    @property
    def program(self) -> str:
        return posixpath.basename(self.argv[0].split(" ")[0]).lstrip("-")

    @property
    def is_bare_shell(self) -> bool:
        """One that takes its commands from standard input."""
        arguments = self.argv[1:]
        return self.program in SHELLS and all(re.fullmatch("--.*|-[abd-zA-Z]*", word) for word in arguments)

    @property
    def command(self) -> str:
        return " ".join(self.argv)


class Occupant(NamedTuple):
    """getty waits for a name, and prompt for a password. A session came through login, and a shell did not.

    A program that is known to give no login is no occupant, nor is what a session has left in the background.
    """

    kind: Literal["getty", "prompt", "session", "shell", "greeter", "program"]
    terminal: str
    leader: Process  # the first process on the terminal
    front: Process  # the one that makes it of this kind
    user: str
    since: float
    lineage: tuple[int, ...]  # the leader and its ancestors
    is_this_run: bool = False  # the run was started from it
    shell: Process | None = None  # the one that login has started
    reads_terminal: bool = True  # one of its processes does
    has_come_through_login: bool = False  # on some terminal, as a desktop from startx has


class Processes:
    def __init__(self, processes: Sequence[Process]) -> None:
        self._by_pid = {process.pid: process for process in processes}
        self._children: dict[int, list[Process]] = {}
        for process in processes:
            if process.pid != process.parent:
                self._children.setdefault(process.parent, []).append(process)

    def lineage(self, pid: int) -> list[Process]:
        """The process and its ancestors."""
        found: dict[int, Process] = {}
        while pid in self._by_pid and pid not in found:
            found[pid] = self._by_pid[pid]
            pid = found[pid].parent
        return list(found.values())

    def family(self, process: Process) -> list[Process]:
        """The process and its descendants, the nearest first."""
        found = [process]
        for each in found:
            found += self._children.get(each.pid, ())
        return found

    def occupants(self, own_pid: int) -> list[Occupant]:
        own = [process.pid for process in self.lineage(own_pid)]
        found = []
        for process in self._by_pid.values():
            parent = self._by_pid.get(process.parent)
            if process.terminal and (parent is None or parent.pid == 1 or parent.terminal != process.terminal):
                found.append(self._occupant(process)._replace(is_this_run=process.pid in own))
        sessions = [each for each in found if each.kind in ("session", "shell", "greeter") and each.leader.controls_it]
        found = [each for each in found if each.kind != "program" or each.front.program not in WITHOUT_LOGIN]
        return [each for each in found if not any(_is_job_of(session, each) for session in sessions)]

    def _occupant(self, leader: Process) -> Occupant:
        lineage = self.lineage(leader.pid)
        pids = tuple(each.pid for each in lineage)
        found = Occupant("program", leader.terminal, leader, leader, leader.user, leader.started, pids)._replace(
            reads_terminal=any(each.reads_it and each.terminal == leader.terminal for each in self.family(leader)),
            has_come_through_login=any(each.program == "login" or each.logged_in for each in lineage[1:]),
        )
        starters = [each for each in lineage if each.program in GREETERS or re.match(_DESKTOP_STARTERS, each.program)]
        if starters:
            return found._replace(kind="greeter", front=starters[-1])
        for process in self.family(leader):
            children = self._children.get(process.pid, [])
            found = found._replace(front=process, user=process.user)
            if process.logged_in is not None:
                return found._replace(kind="session", since=process.logged_in)
            if process.program in EVERY_GETTY:
                return found._replace(kind="getty")
            if process.program in (*_LOGINS, "sulogin"):
                shells = [child for child in children if not _helps_login(child)]
                if not shells:
                    return found._replace(kind="prompt")
                return found._replace(kind="session", user=shells[0].user, since=shells[0].started, shell=shells[0])
            if process.is_bare_shell:
                return found._replace(kind="shell")
        return found._replace(front=leader, user=leader.user)


def _is_job_of(session: Occupant, other: Occupant) -> bool:
    """Only a session's own processes come to have its controlling terminal. What rc left on the console is older."""
    is_there = other.terminal == session.terminal and other.leader.controls_it
    return other.kind == "program" and is_there and other.leader.started >= session.since


def _helps_login(process: Process) -> bool:
    """These run while a password is asked for or checked."""
    return process.program in ("sulogin", "unix_chkpwd", "passwd") or process.program.startswith("login_")
