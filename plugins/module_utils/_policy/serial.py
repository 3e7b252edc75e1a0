# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a serial console asks of ttys and gettytab."""

from __future__ import annotations

from typing import Any, NamedTuple

from .._base.errors import TtysError
from .._bsd.facts import Facts
from .._bsd.loaders import lines_on_port, port_name
from .._bsd.terminals import terminals
from .._gettytab.edit import edit as edit_classes
from .._gettytab.parser import parse
from .._gettytab.requests import Request
from .._login.access import LoginKind
from .._ttys.editor.edit import edit
from .._ttys.entries import first_named
from .._ttys.parser import Line

SPEEDS = (300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600, 1500000)
_GETTY = "/usr/libexec/getty"


class Port(NamedTuple):
    number: int
    speed: int
    type: str | None
    secure: bool | None


def with_login(lines: list[Line], facts: Facts, port: Port) -> tuple[list[Line], bytes | None]:
    """The new lines, and the new gettytab."""
    name = _line_for(lines, facts, port.number)
    entry = first_named(name, lines)
    settings = entry.settings if entry else None
    item: dict[str, Any] = {"name": name, "state": _state(settings.state if settings else "off", facts)}
    item["secure"] = port.secure
    item["type"] = port.type or ("vt220" if not settings or settings.type in ("", "unknown") else None)
    gettytab = facts.gettytab_data
    if entry is None or not _has_speed(lines, facts, item, port.speed):
        class_name, gettytab = _class_for(port.speed, facts)
        item["command"] = f"{_GETTY} {class_name}"
    # Two gettys on one terminal garble each other's logins.
    others = [other for other in _names(facts, port.number) if other != name]
    return edit(lines, [item, {"match": others, "state": "off"}], facts.dialect).lines, gettytab


def without_login(lines: list[Line], facts: Facts, port: int) -> list[Line]:
    """A line that follows the console stays on, since it is the screen's login from now on."""
    return edit(lines, [{"match": [port_name(facts.host, port)], "state": "off"}], facts.dialect).lines


def _names(facts: Facts, port: int) -> tuple[str, ...]:
    names = lines_on_port(facts.host, port)
    # Where firmware picks FreeBSD's console, `console` may well be another terminal.
    return names[:1] if facts.host.system.loader == "freebsd" and not facts.host.is_x86 else names


def _line_for(lines: list[Line], facts: Facts, port: int) -> str:
    names = _names(facts, port)
    on = [name for name in reversed(names) if (entry := first_named(name, lines)) and entry.settings.state != "off"]
    if facts.host.system.loader == "netbsd":  # its stock file follows the console, through constty
        return on[0] if on else "constty"
    return on[0] if on and names[0] not in on else names[0]


def _state(old: str, facts: Facts) -> str:
    if "onifconsole" not in facts.dialect.states:
        return "on"
    if facts.host.is_x86:
        return "onifconsole" if old == "off" else old
    return old if old in ("on", "onifexists") else facts.dialect.states[-1]


def _has_speed(lines: list[Line], facts: Facts, item: dict[str, Any], speed: int) -> bool:
    """Whether the line's own command will do. One that is off must not come on as a way in."""
    was_on = any(terminal.name == item["name"] for terminal in terminals(lines, facts))
    turned_on = edit(lines, [{"name": item["name"], "state": "on"}], facts.dialect).lines
    terminal = next(each for each in terminals(turned_on, facts.text_only()) if each.name == item["name"])
    if not (facts.gettytab and terminal.getty_class) or facts.gettytab.expand(terminal.getty_class).fault:
        return False
    if not was_on and terminal.access.kind is not LoginKind.PASSWORD:
        return False
    own = facts.gettytab.resolve(terminal.getty_class).get("sp")
    # FreeBSD's kernel holds its console at the loader's speed, which a class without one keeps.
    return own == speed or (not own and facts.host.system.loader == "freebsd" and facts.host.is_x86)


def _class_for(speed: int, facts: Facts) -> tuple[str, bytes]:
    table, data = facts.gettytab, facts.gettytab_data
    if table is None or data is None or facts.has_gettytab_db:
        why = "getty reads gettytab.db in its place. Remove that" if table else "it is missing. Restore it"
        raise TtysError(facts.problems.get("gettytab") or f"No class of {facts.gettytab_path} can be used: {why}.")
    needs_no_carrier = "nc" in table.getty.kinds
    name = f"3wire.{speed}" if needs_no_carrier else f"std.{speed}"
    if name in table.records:
        if table.resolve(name).get("sp") != speed:
            raise TtysError(f"The class {name} of {facts.gettytab_path} does not set {speed} baud. Correct it first.")
        return name, data
    values = {"np": True, "nc": True, "sp": speed} if needs_no_carrier else {"sp": speed}
    return name, edit_classes(parse(data), Request(name, False, values, (), None), table.getty)
