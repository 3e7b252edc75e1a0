# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What each line of a ttys file does on a host. The guard, the audit and the reload all ask terminals()."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from .._base.errors import listed, shown
from .._base.text import valid_text
from .._gettytab.capabilities import getty_of
from .._gettytab.classes import Gettytab
from .._gettytab.stock import stock_ways_in
from .._login.access import Access, Context, Meets, worst
from .._login.gate import Seat
from .._login.programs import follow
from .._ttys.dialects import Dialect
from .._ttys.entries import Entry, entries
from .._ttys.parser import Line
from .facts import Facts
from .getty import Getty

# Why a line does not start on this host. "no-device" is for one that is meant to wait for its device.
Obstacle = Literal[
    "", "no-device", "no-hardware", "missing-device", "inactive-console", "missing-command", "no-execute"
]

_TERMINAL_NAME = re.compile(r"(?:/dev/)?(?:tty|cua|dty|pts|nmdm|vga|xc\d|\w*cons)")
_LOGIN_PROGRAM = re.compile(r"getty|login|dm$")
_OPENBSD_SCREEN = re.compile(r"tty[C-J]\w")


class Terminal(NamedTuple):
    """A line that can be on."""

    entry: Entry
    argv: list[str]  # as init runs it
    access: Access
    obstacle: Obstacle
    lasts: bool  # no later line of its name turns it off at the next reload
    seat: Seat  # by the first line of its name, which login goes by
    root_allowed: bool

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def gives_login(self) -> bool:
        """A program that we do not know might."""
        return self.lasts and not self.obstacle and self.access.kind not in (Meets.BROKEN, Meets.NOTHING)

    @property
    def needs_console(self) -> bool:
        return self.entry.settings.state == "onifconsole" or "ifconsole" in self.entry.settings.flags

    @property
    def getty_class(self) -> str | None:
        return self.access.getty[1] if len(self.access.getty) > 1 else None


def terminals(lines: Iterable[Line], facts: Facts) -> list[Terminal]:
    first_is_secure: dict[str, bool] = {}
    ends_off: dict[str, bool] = {}
    running = []
    for entry in entries(lines):
        first_is_secure.setdefault(entry.name, entry.settings.secure)
        ends_off[entry.name] = entry.settings.state == "off"
        if entry.settings.state != "off":
            running.append(entry)
    context, gate = context_of(facts), facts.gate
    found = []
    for entry in running:
        argv = [*split_command(entry.settings.command, facts.dialect), entry.name]
        access = _access(entry, argv, context, facts)
        seat = Seat(entry.name, is_listed=first_is_secure[entry.name])
        obstacle = _obstacle(entry, argv[0], access, facts)
        found.append(Terminal(entry, argv, access, obstacle, not ends_off[entry.name], seat, gate.admits_root(seat)))
    return _with_shared_console(found, facts)


def context_of(facts: Facts) -> Context:
    return Context(follow, facts.programs, facts.greeters, Getty(classes_of(facts)))


def classes_of(facts: Facts) -> Gettytab | None:
    """A ttys file that comes alone will meet the system's stock classes."""
    if facts.gettytab is None and not facts.is_own:
        return stock_ways_in(getty_of(facts.dialect.name))
    return facts.gettytab


def split_command(command: str, dialect: Dialect) -> list[str]:
    """As init splits it. No shell is involved."""
    text = valid_text(command)
    if dialect.init_takes_quotes:
        # init drops an unclosed quote with all that follows, the terminal's name included.
        return [quoted or plain for quoted, plain in re.findall(r"'([^']*)'|([^ \t]+)", text)] or [""]
    return re.findall(r"[^ \t]+", text) or [""]


def program_obstacle(paths: Iterable[str], facts: Facts) -> Obstacle:
    programs = [facts.programs[path] for position, path in enumerate(paths) if not position or path.startswith("/")]
    if not all(program.exists for program in programs):
        return "missing-command"
    return "" if all(program.executable for program in programs) else "no-execute"


def _access(entry: Entry, argv: list[str], context: Context, facts: Facts) -> Access:
    if argv[0] in ("", "none"):
        why = "is on but has no command, so init keeps failing"
        return Access(Meets.BROKEN, why, "Turn it off, or give it a getty.")
    if argv[0][0] in "\"'":
        why = f"has a quote as part of its program's name, {shown(argv[0])}, so init cannot run it"
        return Access(Meets.BROKEN, why, "Give command without quotes of its own: the module adds them.")
    access = context.follow(argv)
    if window := entry.settings.get("window="):  # it runs as root too
        first = context.follow(split_command(window, facts.dialect))
        if first.may_be_open:
            access = worst(access, first._replace(why=f"has a window= that {first.why}", capability="window"))
    is_terminal = (
        (facts.devices is not None and facts.devices[entry.name].has_node)
        or access.getty
        or _TERMINAL_NAME.match(entry.name)
        or _LOGIN_PROGRAM.search(posixpath.basename(argv[0]))
        or re.search("/dev/(?:tty|cua|cons)", entry.settings.command)
    )
    return Access(Meets.NOTHING) if access.kind is Meets.UNKNOWN and not is_terminal else access


def _obstacle(entry: Entry, program: str, access: Access, facts: Facts) -> Obstacle:
    needs_device = bool(access.getty) or "getty" in posixpath.basename(program) or facts.dialect.init_needs_device
    if obstacle := _device_obstacle(entry, needs_device, facts):
        return obstacle
    return "" if program in ("", "none") else program_obstacle([program, *access.getty[:1]], facts)


def _device_obstacle(entry: Entry, needs_device: bool, facts: Facts) -> Obstacle:
    if facts.devices is None:
        return ""
    settings, device = entry.settings, facts.devices[entry.name]
    start_flags = set(facts.dialect.start_flags).intersection(settings.flags)
    if (settings.state != "on" or start_flags) and not device.has_node:
        return "no-device"
    needs_console = settings.state == "onifconsole" or "ifconsole" in start_flags
    if needs_console and facts.consoles is not None and entry.name not in facts.consoles:
        return "inactive-console"
    if device.has_hardware or not needs_device:
        return ""
    if not device.has_node:
        return "missing-device"
    # OpenBSD's stock file has its screens on, and its init drops them in silence where there is none.
    return "no-device" if facts.dialect.init_needs_device and _OPENBSD_SCREEN.fullmatch(entry.name) else "no-hardware"


def _with_shared_console(found: list[Terminal], facts: Facts) -> list[Terminal]:
    """Two gettys on one terminal get the input by turns, so neither can log anyone in."""
    console = facts.device_of("console")
    names = dict.fromkeys(each.name for each in found if facts.device_of(each.name) == console and each.gives_login)
    if len(names) < 2:
        return found
    why = f"is one terminal with the other of {listed(map(shown, names))}, so their gettys garble each other's logins"
    broken = Access(Meets.BROKEN, why, "Turn all but one of them off.")
    return [
        each._replace(access=broken._replace(getty=each.access.getty))
        if each.name in names and each.access.asks
        else each
        for each in found
    ]
