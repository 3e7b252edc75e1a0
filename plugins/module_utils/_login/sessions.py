# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Compare who sits on a terminal with what the files say of it.

Nothing shows how a session began. So one that is older than the files that decide its login is in doubt.
"""

from __future__ import annotations

import datetime
from collections.abc import Iterable
from typing import NamedTuple

from .._base.errors import shown
from .._base.findings import Finding, raised
from .._machine.interface import Machine
from .access import Access, CommandContext, LoginKind, access_findings
from .commands.greeters import files_of
from .known_programs import GREETERS, X_SERVERS
from .processes import Occupant


class LastChange(NamedTuple):
    path: str = ""
    time: float = float("-inf")


def last_change(machine: Machine, paths: Iterable[str]) -> LastChange:
    statuses = {path: machine.stat(path) for path in paths}
    changes = [LastChange(path, status.changed) for path, status in statuses.items() if status]
    return max(changes, key=lambda change: change.time, default=LastChange())


def judge(occupant: Occupant, by_files: Access | None, changed: LastChange, context: CommandContext) -> Finding | None:
    """by_files is None if the files start nothing there. changed is the last change to those that decide the login."""
    front = occupant.front
    if by_files and by_files.may_be_open:
        # That has a finding of its own, whose acceptance must not cover someone else's session.
        is_other = occupant.kind == "session" and by_files.user not in ("", occupant.user)
        return _doubt(occupant, f"is set to log another user in, but {_logged_in(occupant)}") if is_other else None
    by_command = context.follow((front.program, *front.argv[1:]), attached=True) if front.argv[1:] else None
    is_open = by_command is not None and by_command.kind is LoginKind.OPEN
    if occupant.kind == "session" and by_files and (found := old_session(occupant, changed)):
        return found
    if occupant.kind == "shell" or (is_open and (by_files is None or occupant.kind == "session")):
        user = (by_command and by_command.user) or occupant.user
        message = (
            f"{shown(occupant.terminal)} has {shown(front.command)}, which gives a shell as {shown(user)} without a "
            f"password. Remove what starts it, and end it: {_kill(occupant)}"
        )
        return raised("autologin", message, occupant.terminal, user=user)
    if by_files is None and occupant.kind == "session":
        return _doubt(occupant, f"should have no login, but {_logged_in(occupant)}")
    if by_files is None:
        return _doubt(occupant, f"should have no login, but {shown(front.command)} runs on it")
    if is_open:
        return _doubt(occupant, f"still runs {shown(front.command)}, which asks for no password")
    return None


def old_session(occupant: Occupant, changed: LastChange, since: float | None = None) -> Finding | None:
    if (since or occupant.since) > changed.time:
        return None
    message = (
        f"{shown(occupant.terminal)} has a session from before {changed.path} last changed: {_logged_in(occupant)}. "
        f"Log out and in again there, or accept not-in-effect with user: {occupant.user}"
    )
    return raised("not-in-effect", message, occupant.terminal, user=occupant.user)


def judge_greeter(
    machine: Machine, occupant: Occupant, by_files: Access | None, context: CommandContext
) -> Finding | None:
    """A display manager reads its settings when it starts, and may have logged someone in by the old ones."""
    manager = occupant.front
    if manager.program in X_SERVERS:
        is_accounted_for = by_files is not None or occupant.has_come_through_login
        return None if is_accounted_for else _doubt(occupant, "shows a desktop that no known display manager started")
    if by_files is None and manager.program in GREETERS and (access := context.greeters[manager.program]).may_be_open:
        return next(access_findings(access, manager.program))
    changed = last_change(machine, files_of(machine, manager.program))
    if manager.started > changed.time:
        return None
    message = (
        f"{shown(occupant.terminal)} has {manager.program} from before {changed.path} last changed. "
        f"If nobody is at work there, restart it: it has the process id {manager.pid}."
    )
    return raised("not-in-effect", message, occupant.terminal)


def _doubt(occupant: Occupant, what: str) -> Finding:
    message = f"{shown(occupant.terminal)} {what}. If nobody is at work there, end it: {_kill(occupant)}"
    user = occupant.user if occupant.kind == "session" else ""
    return raised("not-in-effect", message, occupant.terminal, user=user)


def _logged_in(occupant: Occupant) -> str:
    since = datetime.datetime.fromtimestamp(occupant.since, datetime.timezone.utc)
    return f"{shown(occupant.user)} has been logged in since {since:%Y-%m-%d %H:%M:%S} UTC"


def _kill(occupant: Occupant) -> str:
    """The terminal hangs up on all the rest when these go. pkill -t would also hit daemons that inherited it."""
    pids = dict.fromkeys(process.pid for process in (occupant.leader, occupant.front, occupant.shell) if process)
    return "kill -KILL " + " ".join(map(str, pids))
