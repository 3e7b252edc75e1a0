# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Who sits on the terminals of a running BSD, from ps(1), fstat(1) and utmp."""

from __future__ import annotations

import datetime
import re
import struct
from collections.abc import Collection, Iterator
from typing import NamedTuple

from ..._base.errors import TtysError
from ..._base.text import readable
from ..._login.known_programs import EVERY_GETTY, SHELLS
from ..._login.processes import Occupant, Process, Processes
from ..._ttys.parser import MOST_ENTRIES
from ..facts import Facts

_PS = ("ps", "-axww", "-o", "pid,ppid,pgid,tpgid,uid,tty,lstart,command")
_FSTAT = ("fstat", "-f", "/dev")
_ROW = re.compile(
    r"\s*(?P<pid>\d+) +(?P<parent>\d+) +(?P<group>\d+) +(?P<foreground>-?\d+) +(?P<uid>-?\d+) +(?P<tty>\S+) +"
    r"\w{3} +(?P<month>\w{3}) +(?P<day>\d+) +(?P<clock>\d+:\d+:\d+) +(?P<year>\d{4}) +(?P<command>\S.*)"
)
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_PSEUDO_TERMINAL = re.compile(r"pts/|tty[p-tw-zP-T]\w$")
_TERMINAL = re.compile(r"tty.|dty|cua|nmdm|xc\d|\w*cons")
_ACCESS_MODE = re.compile(r"[rwep]+")
_OPENBSD_UTMP = struct.Struct("8s32s256sq")  # line, user, host, time


class Row(NamedTuple):
    process: Process
    tty: str  # the controlling terminal, which a daemon may have inherited from rc
    is_in_foreground: bool


def read_occupants(facts: Facts, names: Collection[str], on: Collection[str]) -> list[Occupant]:
    """names are all those of the ttys file, and on those of its lines that run. Raises if ps or fstat fails."""
    rows = {row.process.pid: row for row in _rows(facts)}
    everything = Processes([row.process for row in rows.values()])
    inputs = _standard_inputs(facts)
    logins = _logins(facts) if facts.host.system.has_login_styles else {}
    processes = []
    for row in rows.values():
        process = row.process
        name = _named_terminal(row, names) or inputs.get(process.pid) or _controlled_terminal(row, rows, everything)
        if process.pid == 1 or (_PSEUDO_TERMINAL.match(name) and name not in on and process.program not in EVERY_GETTY):
            name = ""
        terminal = facts.device_of(name)
        logged_in = logins.get(terminal, -1) if process.program not in (*EVERY_GETTY, "login") else -1
        processes.append(
            process._replace(
                terminal=terminal,
                controls_it=facts.device_of(row.tty) == terminal,
                logged_in=logged_in if logged_in >= process.started else None,
            )
        )
    return Processes(processes).occupants(facts.host.pid)


def _named_terminal(row: Row, names: Collection[str]) -> str:
    """A getty that waits for carrier has no terminal yet, but it was given the name, as is all that init starts."""
    process = row.process
    last = process.argv[-1] if process.argv[1:] else "-"
    is_given = process.program in EVERY_GETTY or (process.parent == 1 and not row.tty and last in names)
    return last.replace("/dev/", "") if is_given and last != "-" else ""


def _controlled_terminal(row: Row, rows: dict[int, Row], everything: Processes) -> str:
    """Empty for a daemon that only inherited it from rc, and so is never in the foreground."""
    if not row.tty or row.process.pid == 1 or _PSEUDO_TERMINAL.match(row.tty):
        return row.tty
    lineage = everything.lineage(row.process.pid)
    first = [each for each in lineage if rows[each.pid].tty == row.tty and each.pid != 1][-1]
    return row.tty if any(rows[each.pid].is_in_foreground for each in everything.family(first)) else ""


def _rows(facts: Facts) -> Iterator[Row]:
    output = facts.host.machine.run(*_PS)
    matches = [match for match in map(_ROW.fullmatch, output.text.splitlines()) if match and match["month"] in _MONTHS]
    if output.status or not matches:
        raise TtysError(f"ps gave no answer. Check that `{' '.join(_PS)}` runs.")
    users = {account.uid: account.name for account in reversed(facts.accounts.everyone if facts.accounts else ())}
    for match in matches:
        hour, minute, second = map(int, match["clock"].split(":"))
        day = (int(match["year"]), _MONTHS.index(match["month"]) + 1, int(match["day"]))
        process = Process(
            pid=int(match["pid"]),
            parent=int(match["parent"]),
            user=users.get(int(match["uid"]), f"uid {match['uid']}"),
            started=datetime.datetime(*day, hour, minute, second, tzinfo=datetime.timezone.utc).timestamp(),
            argv=_arguments(match["command"].rstrip()),
        )
        yield Row(process, match["tty"].strip("-?"), match["group"] == match["foreground"] != "0")


def _arguments(command: str) -> tuple[str, ...]:
    """ps adds the program's real name in parentheses where it differs, as for the shell of su: `-su (sh)`."""
    named = re.fullmatch(r"(.*\S) \((\S+)\)", command)
    first, *rest = (named[1] if named else command).split()
    return (named[2] if named and named[2] in SHELLS else first, *rest)


def _standard_inputs(facts: Facts) -> dict[int, str]:
    """The hardware terminal that each process reads from. The console that a daemon got from rc is revoked by now."""
    output = facts.host.machine.run(*_FSTAT)
    if output.status or "USER" not in output.text:  # its heading
        raise TtysError(f"fstat did not say what the processes read from. Check that `{' '.join(_FSTAT)}` runs.")
    found = {}
    for pid, rest in re.findall(r"(?m)\s(\d+) +0\*? +/\S* +\d+ +c[-r]\S{8} +(\S.*)", output.text):
        # OpenBSD has the access mode before the device, and the others after it.
        device = next((word for word in rest.split() if not _ACCESS_MODE.fullmatch(word)), "")
        if not device[:1].isalpha():  # only its number
            raise TtysError(f"fstat cannot name the device that process {pid} reads from. Run dev_mkdb.")
        if _TERMINAL.match(device) and not _PSEUDO_TERMINAL.match(device):
            found[int(pid)] = device
    return found


def _logins(facts: Facts) -> dict[str, float]:
    """When someone logged in on each terminal. OpenBSD's login leaves no process behind to tell."""
    data = facts.host.machine.read("/var/run/utmp", MOST_ENTRIES * _OPENBSD_UTMP.size) or b""  # a record for each line
    records = _OPENBSD_UTMP.iter_unpack(data[: len(data) - len(data) % _OPENBSD_UTMP.size])
    return {facts.device_of(readable(line.rstrip(b"\0"))): time for line, user, _host, time in records if user[0]}
