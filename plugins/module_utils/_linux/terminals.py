# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What each terminal of a systemd host does."""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import NamedTuple

from .._login.access import BROKEN, OPEN, PASSWORD, UNKNOWN, Access, Context, unknown, worst
from .._login.programs import follow, loads_code
from .facts import Facts
from .units import Unit

MODES = ("rescue.service", "emergency.service")
_DEBUG_SHELL = "debug-shell.service"
_HARMLESS = ("plymouth", "sleep", "stty", "setterm", "setleds", "clear", "echo", "true", "chvt")


class Terminal(NamedTuple):
    name: str
    unit: Unit
    access: Access
    has_device: bool

    @property
    def gives_login(self) -> bool:
        return self.has_device and self.access.kind != BROKEN and self.unit.name != _DEBUG_SHELL


def terminals(facts: Facts) -> list[Terminal]:
    """Those that run, or start at boot or on demand."""
    return [
        Terminal(unit.tty, unit, _access(unit, facts), facts.devices[unit.tty])
        for unit in facts.units.values()
        if unit.name not in MODES and _starts(unit, facts)
    ]


def terminal_names(facts: Facts) -> set[str]:
    """Also those that are masked, which settings go on matching."""
    units = [
        unit for unit in facts.units.values() if unit.name not in MODES and (unit.is_masked or _starts(unit, facts))
    ]
    return {*facts.virtual_terminals, *(unit.tty for unit in units)}


def units_of(name: str, facts: Facts) -> list[str]:
    """All that must be masked to close a terminal: autovt@ starts although getty@ is masked."""
    found = [f"getty@{name}.service", f"autovt@{name}.service"] if name.startswith("tty") and name[3:].isdigit() else []
    found += [
        unit.name
        for unit in facts.units.values()
        if unit.tty == name and unit.name not in MODES and (unit.is_active or _starts(unit, facts))
    ]
    return list(dict.fromkeys(found))


def is_true(value: str | None) -> bool:
    return (value or "").lower() in ("1", "y", "yes", "t", "true", "on")


def follow_command(argv: list[str], facts: Facts) -> Access:
    return follow(argv, Context(facts.programs, _getty, attached=True))


def around_start(unit: Unit, facts: Facts) -> Iterator[Access]:
    """These commands have the terminal too."""
    for argv in unit.around_start:
        if os.path.basename(argv[0]) not in _HARMLESS and (access := follow_command(argv, facts)).kind in (
            OPEN,
            UNKNOWN,
        ):
            yield access
    if loaders := [name for name in unit.environment if name.startswith("LD_") and loads_code(f"{name}=")]:
        yield unknown(unit.name, f"which sets {loaders[0]}")


def _getty(argv: list[str], context: Context) -> Access:
    return follow([os.path.join(os.path.dirname(argv[0]), "agetty"), *argv[1:]], context)


def _starts(unit: Unit, facts: Facts) -> bool:
    on_demand = unit.tty in facts.virtual_terminals and f"autovt@{unit.tty}.service" in unit.aliases
    debug = facts.boot_arguments.get("systemd.debug_shell", "0") if unit.name == _DEBUG_SHELL else "0"
    by_boot_argument = debug.lower() not in ("0", "n", "no", "f", "false", "off")
    return not unit.is_masked and (unit.is_active or unit.is_wanted or on_demand or by_boot_argument)


def _access(unit: Unit, facts: Facts) -> Access:
    if not unit.start:
        return Access(BROKEN, f"has no ExecStart in {unit.name}", "Mend the unit, or mask it.")
    user = unit.credentials.get("agetty.autologin")
    found = list(around_start(unit, facts))
    for program, *arguments in unit.start:
        as_option = ["--autologin", user] if user and program.endswith("getty") else []
        access = follow_command([program, *as_option, *arguments], facts)
        if program.startswith("/") and not (facts.programs[program].exists and facts.programs[program].executable):
            access = Access(BROKEN, f"cannot run {program}", f"Mend {unit.name}, or mask it.")
        found.append(access)
    access = worst(*found)
    if access.kind == PASSWORD and is_true(unit.credentials.get("login.noauth")):
        access = Access(OPEN, "asks for no password, because the credential login.noauth is set", user=user or "")
    elif access.kind == PASSWORD and None in unit.credentials.values():
        access = unknown(unit.name, "with an encrypted credential that can turn the password off")
    if access.kind != OPEN:
        return access
    is_root = facts.accounts is not None and access.user in facts.accounts.states
    if is_root and not facts.pam.admits_root(unit.tty, ("account",)):
        return Access(BROKEN, "tries to log root in, which PAM refuses here", f"Remove the autologin from {unit.name}.")
    remedy = f"See `systemctl cat {unit.name}` and remove the cause, or add the terminal to console_hardening_disable."
    return access._replace(remedy=remedy)
