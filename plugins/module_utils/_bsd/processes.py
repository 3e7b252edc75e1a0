# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Who sits on the terminals of a running BSD, from ps(1), fstat(1) and utmp."""

from __future__ import annotations

import datetime
import re
import struct
from collections.abc import Collection, Iterator
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.text import readable
from .._login.names import EVERY_GETTY
from .._login.processes import Occupant, Process, Processes
from .._ttys.parser import MOST_ENTRIES
from .facts import Facts

_PS = ("ps", "-axww", "-o", "pid,ppid,pgid,tpgid,uid,tty,lstart,command")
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
    logins = _logins(facts) if facts.host.system.has_login_styles else {}
    processes = []
    for row in rows.values():
        process = row.process
        name = _terminal(row, rows, everything, names, facts)
        if _PSEUDO_TERMINAL.match(name) and name not in on and process.program not in EVERY_GETTY:
            name = ""
        terminal = facts.device_of(name)
        logged_in = logins.get(terminal, -1) if process.program not in (*EVERY_GETTY, "login") else -1
        has_come_through_login = logged_in >= process.started
        processes.append(process._replace(terminal=terminal, logged_in=logged_in if has_come_through_login else None))
    return list(Processes(processes).occupants(facts.host.pid))


def _terminal(row: Row, rows: dict[int, Row], everything: Processes, names: Collection[str], facts: Facts) -> str:
    """The terminal that a process serves."""
    process = row.process
    last = process.argv[-1] if process.argv[1:] else "-"
    if process.pid == 1:
        return ""
    # A getty that waits for carrier has no terminal yet, but it was given the name, as is all that init starts.
    if last != "-" and (process.program in EVERY_GETTY or (process.parent == 1 and not row.tty and last in names)):
        return last.replace("/dev/", "")
    if _PSEUDO_TERMINAL.match(row.tty):
        return row.tty
    if row.tty:
        first = [each for each in everything.lineage(process.pid) if rows[each.pid].tty == row.tty and each.pid > 1][-1]
        if any(rows[each.pid].is_in_foreground for each in everything.family(first)):
            return row.tty
    # Neither its own terminal nor none at all says where such a one reads from.
    return _standard_input(process, facts) if process.is_bare_shell or process.program == "login" else ""


def _rows(facts: Facts) -> Iterator[Row]:
    output = facts.host.machine.run(*_PS)
    matches = [match for match in map(_ROW.fullmatch, output.text.splitlines()) if match and match["month"] in _MONTHS]
    if output.status or not matches:
        raise TtysError(f"ps gave no answer. Check that `{' '.join(_PS)}` runs.")
    users = {account.uid: account.name for account in reversed(facts.accounts.everyone if facts.accounts else ())}
    for match in matches:
        hour, minute, second = map(int, match["clock"].split(":"))
        day = (int(match["year"]), _MONTHS.index(match["month"]) + 1, int(match["day"]))
        # ps adds the program's real name in parentheses where it differs from the first argument.
        process = Process(
            pid=int(match["pid"]),
            parent=int(match["parent"]),
            user=users.get(int(match["uid"]), f"uid {match['uid']}"),
            started=datetime.datetime(*day, hour, minute, second, tzinfo=datetime.timezone.utc).timestamp(),
            argv=tuple(re.sub(r" \(\S+\)$", "", match["command"].rstrip()).split()),
        )
        yield Row(process, match["tty"].strip("-?"), match["group"] == match["foreground"] != "0")


def _standard_input(process: Process, facts: Facts) -> str:
    output = facts.host.machine.run("fstat", "-p", str(process.pid))
    untold = f"fstat did not say what the shell with process id {process.pid} reads from."
    if "USER" not in output.text:  # its heading, which it prints even for a process that has gone
        raise TtysError(f"{untold} Check that it runs.")
    row = re.search(rf"(?m)\s{process.pid} +0\*? .* c[-r]\S{{8}} +(\S.*)", output.text)
    if not row:
        return ""
    # OpenBSD has the access mode before the device, and the others after it.
    device = next((word for word in row[1].split() if not _ACCESS_MODE.fullmatch(word)), "")
    if not device[:1].isalpha():  # only its number
        raise TtysError(f"{untold} Run dev_mkdb, so that it can name the device.")
    return device if _TERMINAL.match(device) else ""


def _logins(facts: Facts) -> dict[str, float]:
    """When someone logged in on each terminal. OpenBSD's login leaves no process behind to tell."""
    data = facts.host.machine.read("/var/run/utmp", MOST_ENTRIES * _OPENBSD_UTMP.size) or b""  # a record for each line
    records = _OPENBSD_UTMP.iter_unpack(data[: len(data) - len(data) % _OPENBSD_UTMP.size])
    return {facts.device_of(readable(line.rstrip(b"\0"))): time for line, user, _host, time in records if user[0]}
