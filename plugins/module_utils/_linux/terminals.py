# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What each terminal of a systemd host does."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple

from .._login.access import Access, LoginKind, unknown, worst
from .._login.known_programs import loads_code
from .._login.lockout import TerminalLogin
from .facts import Facts
from .systemd.credentials import AUTOLOGIN, NO_PASSWORD
from .systemd.units import DEBUG_SHELL, MODES, Unit

_HARMLESS = ("plymouth", "sleep", "stty", "setterm", "setleds", "clear", "echo", "true", "chvt")
# Stock units give these the console. They ask about a first boot or for a disk's key, and start no shell.
_SYSTEMD_TOOL = re.compile(r"(?:(?:/usr)?/(?:bin|lib/systemd)/)?(?:systemd-(?!run|sulogin|nspawn)[\w-]+|homectl)")


class Terminal(NamedTuple):
    name: str
    unit: Unit
    access: Access
    has_device: bool

    @property
    def gives_login(self) -> bool:
        return self.has_device and self.is_meant_for_login

    @property
    def is_meant_for_login(self) -> bool:
        return self.access.kind is not LoginKind.BROKEN and self.unit.name != DEBUG_SHELL and not self.unit.is_oneshot


def terminals(facts: Facts) -> list[Terminal]:
    """Those that run, or start at boot or on demand."""
    found = [
        Terminal(_name(unit), unit, _access(unit, facts), facts.devices["tty1" if unit.display_manager else unit.tty])
        for unit in facts.units.values()
        if unit.name not in MODES and _starts(unit, facts)
    ]
    return [terminal for terminal in found if terminal.access.kind is not LoginKind.NOTHING]


def terminal_names(facts: Facts) -> set[str]:
    """Also those that are masked, which settings go on matching."""
    masked = [unit.tty for unit in facts.units.values() if unit.is_masked and _is_getty(unit)]
    running = [terminal.name for terminal in terminals(facts) if not terminal.unit.display_manager]
    return {*facts.virtual_terminals, *masked, *running}


def units_of(name: str, facts: Facts) -> list[str]:
    """All that must be masked to close a terminal: autovt@ starts although getty@ is masked."""
    found = [f"getty@{name}.service", f"autovt@{name}.service"] if re.fullmatch(r"tty\d+", name) else []
    found += [terminal.unit.name for terminal in terminals(facts) if terminal.name == name]
    found += [unit.name for unit in facts.units.values() if unit.tty == name and unit.is_active and _is_getty(unit)]
    return list(dict.fromkeys(found))


def logins(facts: Facts) -> list[TerminalLogin]:
    found = []
    for terminal in terminals(facts):
        kind, tty = terminal.access.kind, facts.tty(terminal.name)
        is_console = terminal.name in facts.consoles or (
            "tty0" in facts.consoles and terminal.name in facts.virtual_terminals
        )
        login = TerminalLogin(
            name=terminal.name,
            works=terminal.gives_login,
            admits_someone=kind is not LoginKind.PASSWORD or facts.login_rules.admits_someone(tty),
            admits_root=kind is LoginKind.PASSWORD and facts.login_rules.admits_root(tty),
            is_console=is_console,
            is_known=terminal.access.is_known,
        )
        if terminal.is_meant_for_login:
            found.append(login)
    return found


def is_systemd_tool(program: str) -> bool:
    return bool(_SYSTEMD_TOOL.fullmatch(program))


def is_true(value: str | None) -> bool:
    return (value or "").lower() in ("1", "y", "yes", "t", "true", "on")


def around_start(unit: Unit, facts: Facts) -> Iterator[Access]:
    """These commands have the terminal too."""
    for argv in unit.around_start:
        if posixpath.basename(argv[0]) not in _HARMLESS and not is_systemd_tool(argv[0]):
            access = facts.context.follow(argv, attached=unit.reads_terminal)
            if access.may_be_open:
                yield access
    if loaders := [name for name in unit.environment if name.startswith("LD_") and loads_code(f"{name}=")]:
        yield unknown(unit.name, f"which sets {loaders[0]}")


def _name(unit: Unit) -> str:
    """A display manager picks its own terminal, unless its unit gives it one."""
    return unit.tty if unit.reads_terminal or not unit.display_manager else unit.display_manager


def _is_getty(unit: Unit) -> bool:
    return unit.name == DEBUG_SHELL or any("getty" in name or name.startswith("autovt@") for name in unit.aliases)


def _debug_shell_source(facts: Facts) -> str | None:
    """Its value may also name a terminal."""
    for boot in facts.boots:
        if boot.arguments.get("systemd.debug_shell", "0").lower() not in ("0", "n", "no", "f", "false", "off"):
            return boot.source
    return None


def _starts(unit: Unit, facts: Facts) -> bool:
    on_demand = unit.tty in facts.virtual_terminals and f"autovt@{unit.tty}.service" in unit.aliases
    by_boot_argument = unit.name == DEBUG_SHELL and _debug_shell_source(facts) is not None
    is_due = (unit.is_wanted or on_demand or by_boot_argument) and not unit.is_dormant
    return not unit.is_masked and (unit.is_active or is_due)


def _access(unit: Unit, facts: Facts) -> Access:
    if not unit.start:
        return Access(LoginKind.BROKEN, f"has no ExecStart in {unit.name}", "Mend the unit, or mask it.")
    if unit.display_manager:
        return _display_manager(unit, facts)
    access = worst(*around_start(unit, facts), *(_command(argv, unit, facts) for argv in unit.start))
    user = unit.credentials.get(AUTOLOGIN) or ""
    if access.kind is LoginKind.PASSWORD and is_true(unit.credentials.get(NO_PASSWORD)):
        why = f"asks for no password, because the credential {NO_PASSWORD} is set"
        access = Access(LoginKind.OPEN, why, user=user, by_login=True)
    elif access.kind is LoginKind.PASSWORD and None in unit.credentials.values():
        access = unknown(unit.name, "with an encrypted credential that can turn the password off")
    elif access.kind is LoginKind.UNKNOWN and (unit.is_oneshot or not _may_take_input(unit, facts)):
        access = Access(LoginKind.NOTHING)
    return _autologin(access, unit, facts) if access.kind is LoginKind.OPEN else access


def _display_manager(unit: Unit, facts: Facts) -> Access:
    """Its command counts too, since a wrapper or an option can give it other settings than those that we read."""
    access = worst(*(facts.context.follow(argv, attached=unit.reads_terminal) for argv in unit.start))
    return access if access.asks else worst(facts.greeters[unit.display_manager], access)


def _command(argv: list[str], unit: Unit, facts: Facts) -> Access:
    program, user = argv[0], unit.credentials.get(AUTOLOGIN)
    if is_systemd_tool(program):
        return Access(LoginKind.NOTHING)
    if program.startswith("/") and not (facts.programs[program].exists and facts.programs[program].executable):
        return Access(LoginKind.BROKEN, f"cannot run {program}", f"Mend {unit.name}, or mask it.")
    as_option = ["--autologin", user] if user and program.endswith("getty") else []
    return facts.context.follow([program, *as_option, *argv[1:]], attached=unit.reads_terminal)


def _may_take_input(unit: Unit, facts: Facts) -> bool:
    """A unit with TTYPath= may only print there."""
    words = [word for argv in (*unit.start, *unit.around_start) for word in argv]
    scripts = [facts.programs[word].script or "" for word in words if word.startswith("/")]
    return unit.reads_terminal or bool(
        re.search(r"getty|openvt|kmscon|<>?\s*/dev/(?:tty|cons)", " ".join([*words, *scripts]))
    )


def _autologin(access: Access, unit: Unit, facts: Facts) -> Access:
    account = facts.accounts.named(access.user) if facts.accounts else None
    tty = facts.tty(unit.tty)
    if access.by_login and account and account.uid == 0 and not facts.login_rules.admits_without_asking(account, tty):
        why = "tries to log root in, which PAM refuses here"
        return Access(LoginKind.BROKEN, why, f"Remove the autologin from {unit.name}.")
    source = _debug_shell_source(facts) if unit.name == DEBUG_SHELL else None
    cause = (
        f"Remove systemd.debug_shell from {source}"
        if source
        else f"See `systemctl cat {unit.name}` and remove the cause"
    )
    return access._replace(remedy=f"{cause}, or add the terminal to console_hardening_disable.")
