# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What init runs on the terminals now, from ps(1)."""

from __future__ import annotations

import os
import re
import time
from typing import NamedTuple

from .._login.programs import GETTYS
from .facts import Facts
from .host import Host

# Nobody types a name and a password in less.
_SECONDS_TO_TYPE = 2


class Process(NamedTuple):
    """A child of init."""

    tty: str  # "" without a controlling terminal
    argv: tuple[str, ...]
    unprompted: bool = False  # a session whose shell came at once, and that is older than the files

    @property
    def program(self) -> str:
        return os.path.basename(self.argv[0])


def read_processes(facts: Facts) -> list[Process] | None:
    """None if ps gives no answer."""
    rows = _ps(facts.host, "ppid,tty,command")
    if not rows:
        return None
    # ps adds the program's real name in parentheses where it differs from the first argument.
    found = [
        Process(tty.strip("-?"), tuple(re.sub(r" \(\S+\)$", "", command).split()))
        for parent, tty, command in rows
        if parent == "1"
    ]
    if any(process.tty and process.program not in GETTYS for process in found):
        return _with_sessions(found, facts)
    return found


def _with_sessions(found: list[Process], facts: Facts) -> list[Process]:
    """Tell init's sessions from orphans that it has adopted, and see which of them asked for nothing."""
    rows = _ps(facts.host, "pid,ppid,tty,etime,stat")
    if not rows:
        return found
    leaders = {pid: (tty, _seconds(age)) for pid, parent, tty, age, state in rows if parent == "1" and "s" in state}
    paths = [path for path in (facts.path, facts.beside("gettytab")) if os.path.exists(path)]
    files_age = time.time() - max((os.stat(path).st_ctime for path in paths), default=0)
    unprompted = {
        leaders[parent][0]
        for _pid, parent, _tty, age, _state in rows
        if parent in leaders and files_age - 1 < leaders[parent][1] <= _seconds(age) + _SECONDS_TO_TYPE
    }
    led = {tty for tty, _age in leaders.values()}
    return [
        process._replace(unprompted=process.program == "login" and process.tty in unprompted)
        for process in found
        if not process.tty or process.tty in led or process.program in (*GETTYS, "login")
    ]


def _ps(host: Host, columns: str) -> list[list[str]]:
    status, output, _errors = host.run(["ps", "-ax", "-ww", "-o", columns])
    count = columns.count(",") + 1
    rows = [row.split(None, count - 1) for row in output.splitlines()] if status == 0 else []
    return [row for row in rows if len(row) == count and row[0].isdigit()]


def _seconds(elapsed: str) -> int:
    """From [[days-]hours:]minutes:seconds."""
    parts = reversed(re.findall(r"\d+", elapsed))
    return sum(int(part) * unit for part, unit in zip(parts, (1, 60, 3600, 86400)))
