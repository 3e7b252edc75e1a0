# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Compare who sits on the terminals with the files."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._base.errors import TtysError, shown
from ..._base.findings import Finding, not_checked, raised
from ..._login.access import worst
from ..._login.processes import Occupant
from ..._login.sessions import judge, judge_greeter, last_change, old_session
from ..._ttys.entries import entries
from ..._ttys.parser import Line
from ..facts import Facts
from ..gather.processes import read_occupants
from ..terminals import Terminal, command_context

_RELOAD = "Run as root: kill -HUP 1"


def process_findings(lines: list[Line], running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    try:
        now = RunningTerminals(lines, running, facts)
    except TtysError as error:
        yield not_checked(f"What runs on the terminals was not checked: {error}")
        return
    numbers = {entry.name: entry.line for entry in entries(lines)}
    for finding in now.findings():
        yield finding._replace(line=numbers.get(finding.name or ""))


class RunningTerminals:
    """The lines and the occupants of each device, as they are now."""

    def __init__(self, lines: list[Line], running: Sequence[Terminal], facts: Facts) -> None:
        self._facts, self._context = facts, command_context(facts)
        machine = facts.host.machine
        self._lines: dict[str, list[Terminal]] = {}
        for terminal in running:
            self._lines.setdefault(facts.device_of(terminal.name), []).append(terminal)
        self._occupants: dict[str, list[Occupant]] = {}
        for occupant in read_occupants(facts, {entry.name for entry in entries(lines)}, self._lines):
            self._occupants.setdefault(occupant.terminal, []).append(occupant)
        classes = (facts.gettytab_path, f"{facts.gettytab_path}.db")
        pam = ("/etc/pam.d", *facts.pam.paths) if facts.pam else ()
        self._classes_changed = last_change(machine, classes)
        self._login_changed = last_change(machine, (facts.path, *classes, "/etc/ttyaction", *pam))

    def findings(self) -> Iterator[Finding]:
        for device in dict.fromkeys([*self._lines, *self._occupants]):
            lines, occupants = self._lines.get(device, []), self._occupants.get(device, [])
            name = lines[0].name if lines else device
            if not occupants and any(map(self._is_due, lines)):
                yield raised(
                    "not-in-effect", f"{shown(name)} is on, but nothing runs on it. {_RELOAD}", name, is_harmless=True
                )
            # init starts one process for each line, so one more than that is someone else's.
            is_crowded = sum(occupant.kind != "greeter" for occupant in occupants) > len(lines)
            for occupant in occupants:
                own_lines = [] if is_crowded and not _may_be_from_init(occupant) else lines
                if not occupant.is_this_run and (found := self._judge(occupant._replace(terminal=name), own_lines)):
                    yield found

    def outdated_gettys(self) -> list[int]:
        """The waiting ones that init would start afresh with another command or class."""
        return [
            occupant.front.pid
            for device, lines in self._lines.items()
            for occupant in self._occupants.get(device, [])
            if occupant.kind == "getty" and occupant.leader.parent == 1 and self._getty(occupant, lines)
        ]

    def _is_due(self, line: Terminal) -> bool:
        is_certain = not line.needs_console or line.name in (self._facts.consoles or ())
        return line.gives_login and bool(line.access.getty) and is_certain

    def _judge(self, occupant: Occupant, lines: list[Terminal]) -> Finding | None:
        by_files = worst(*(line.access for line in lines)) if lines else None
        is_from_ttys = occupant.leader.argv[-1] == occupant.terminal
        if occupant.kind == "greeter" and (lines or not is_from_ttys):
            return judge_greeter(self._facts.host.machine, occupant, by_files, self._context)
        if lines and occupant.kind == "getty":
            return self._getty(occupant, lines)
        if found := judge(occupant, by_files, self._login_changed, self._context):
            return found
        if by_files is None or by_files.may_be_open:
            return None
        if occupant.kind == "session":  # its getty chose the way in, and may have been waiting for long
            return old_session(occupant, self._classes_changed, since=occupant.leader.started)
        if occupant.kind == "program" and not any(_runs(occupant, line) for line in lines):
            return _other_command(occupant, is_harmless=False)
        return None

    def _getty(self, occupant: Occupant, lines: list[Terminal]) -> Finding | None:
        getty, changed = occupant.front, self._classes_changed
        is_old = getty.started <= changed.time
        if not any(getty.argv[1:] == line.access.getty[1:] or _runs(occupant, line) for line in lines):
            return _other_command(occupant, is_harmless=not is_old and not self._context.follow(getty.argv).may_be_open)
        if not is_old:
            return None
        message = (
            f"The getty on {shown(occupant.terminal)} began before {changed.path} changed, and keeps its old class. "
            f"End it, and init starts a new one: kill {getty.pid}"
        )
        return raised("not-in-effect", message, occupant.terminal)


def _may_be_from_init(occupant: Occupant) -> bool:
    return occupant.kind == "getty" or (occupant.kind in ("prompt", "session") and occupant.leader.controls_it)


def _runs(occupant: Occupant, line: Terminal) -> bool:
    """Whether the terminal's first process is this line's command, or its interpreter."""
    return occupant.leader.command.endswith(" ".join(" ".join(line.argv).split()))


def _other_command(occupant: Occupant, is_harmless: bool) -> Finding:
    message = (
        f"{shown(occupant.terminal)} runs {shown(occupant.front.command)}, which is not the command in the file. "
        f"{_RELOAD}, and if the process stays, end it: kill {occupant.front.pid}"
    )
    return raised("not-in-effect", message, occupant.terminal, is_harmless=is_harmless)
