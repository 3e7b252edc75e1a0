# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Compare what runs on a systemd host's terminals with the files."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from ..._base.errors import TtysError, shown
from ..._base.findings import Finding, not_checked, raised
from ..._login.access import Access, LoginKind
from ..._login.processes import Occupant
from ..._login.sessions import judge, judge_greeter, last_change
from ..._machine.interface import Machine
from ..facts import Facts
from ..gather.processes import read_occupants
from ..pam import SECURETTY
from ..rescue import modes
from ..systemd.credentials import NO_PASSWORD, STORES, running_credential
from ..systemd.unit_paths import places_of_change
from ..systemd.units import MODES, Unit
from ..terminals import Terminal, is_systemd_tool, is_true


def process_findings(machine: Machine, running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    by_files = {terminal.unit.name: terminal.access for terminal in running}
    by_files.update({f"{mode.name}.service": mode.access for mode in modes(facts)})
    for name, each in facts.units.items():
        if message := _unit_difference(machine, each, by_files.get(name)):
            yield raised("not-in-effect", message, name.partition(".")[0] if name in MODES else each.tty)
    try:
        occupants = read_occupants(machine, facts, machine.identity().pid)
    except TtysError as error:
        yield not_checked(f"What runs on the terminals was not checked: {error}")
        return
    for occupant in occupants:
        unit = next((unit for unit in facts.units.values() if unit.main_pid in occupant.lineage), None)
        if occupant.is_this_run or (unit and unit.is_masked):
            continue
        if found := _judge(machine, occupant, unit, by_files.get(unit.name) if unit else None, facts):
            yield found


def _unit_difference(machine: Machine, unit: Unit, by_files: Access | None) -> str:
    if unit.is_masked and unit.is_active:
        return f"{unit.name} is masked, but still runs. Run: systemctl stop {unit.name}"
    if by_files is None:
        return ""
    if unit.is_stale:
        return f"systemd has not read the files of {unit.name} as they are now. Run: systemctl daemon-reload"
    if by_files.asks and unit.is_active and is_true(running_credential(machine, unit.name, NO_PASSWORD)):
        return f"{shown(unit.tty)} still has the credential {NO_PASSWORD}. Run: systemctl restart {unit.name}"
    return ""


def _judge(
    machine: Machine, occupant: Occupant, unit: Unit | None, by_files: Access | None, facts: Facts
) -> Finding | None:
    if occupant.kind == "greeter":
        return judge_greeter(machine, occupant, by_files, facts.context)
    if occupant.kind == "program" and by_files is None and _gives_no_login(occupant, unit, facts):
        return None
    if by_files and by_files.kind is LoginKind.BROKEN and occupant.kind in ("getty", "prompt"):
        return None  # an autologin that PAM refuses starts again and again
    if unit and unit.name in MODES and occupant.kind == "shell":
        occupant = occupant._replace(kind="session")  # sulogin becomes the shell
    files = [SECURETTY, "/etc/pam.d", *facts.pam.stack.paths]
    files += [*unit.paths, *places_of_change(unit.aliases), *STORES] if unit else []
    return judge(occupant, by_files, last_change(machine, files), facts.context)


def _gives_no_login(occupant: Occupant, unit: Unit | None, facts: Facts) -> bool:
    if occupant.reads_terminal:
        return is_systemd_tool(occupant.front.argv[0])
    # Linux makes a port the controlling terminal of a daemon that opens it. A unit with TTYPath= may only print there.
    is_screen_or_console = re.fullmatch(r"console|tty\d+", occupant.terminal) or occupant.terminal in facts.consoles
    return unit is not None or not is_screen_or_console
