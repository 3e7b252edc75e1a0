# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What each line of a ttys file does on a host. The guard, the audit and the reload all ask terminals()."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable
from typing import NamedTuple

from .._base.errors import shown
from .._base.text import valid_text
from .._login.access import BROKEN, OPEN, UNKNOWN, Access, Context, worst
from .._login.programs import follow
from .._ttys.dialects import Dialect
from .._ttys.entries import Entry, entries
from .._ttys.parser import Line
from .facts import Facts
from .getty import Getty

DAEMON = "daemon"
_TERMINAL_NAME = re.compile(r"(?:/dev/)?(?:tty|cua|dty|pts|nmdm|vga|xc\d|\w*cons)")
_LOGIN_PROGRAM = re.compile(r"getty|login|dm$")


class Terminal(NamedTuple):
    """A line that can be on."""

    entry: Entry
    argv: list[str]  # as init runs it
    access: Access
    obstacle: str  # why it does not start on this host: a finding's id, or "no-device" where that is meant
    lasts: bool  # no later line of its name turns it off at the next reload
    root_allowed: bool  # by the first line of its name, which login goes by

    @property
    def gives_login(self) -> bool:
        """A program that we do not know might."""
        return self.lasts and not self.obstacle and self.access.kind not in (BROKEN, DAEMON)

    @property
    def needs_console(self) -> bool:
        return self.entry.settings.state == "onifconsole" or "ifconsole" in self.entry.settings.flags

    @property
    def getty_class(self) -> str | None:
        return self.access.getty[1] if len(self.access.getty) > 1 else None


def terminals(lines: Iterable[Line], facts: Facts) -> list[Terminal]:
    context = context_of(facts)
    first_is_secure: dict[str, bool] = {}
    ends_off: dict[str, bool] = {}
    running = []
    for entry in entries(lines):
        first_is_secure.setdefault(entry.name, entry.settings.secure)
        ends_off[entry.name] = entry.settings.state == "off"
        if entry.settings.state != "off":
            running.append(entry)
    found = []
    for entry in running:
        argv = [*split_command(entry.settings.command, facts.dialect), entry.name]
        access = _access(entry, argv, context, facts)
        obstacle = _obstacle(entry, argv[0], access, facts)
        found.append(Terminal(entry, argv, access, obstacle, not ends_off[entry.name], first_is_secure[entry.name]))
    return found


def context_of(facts: Facts) -> Context:
    return Context(facts.programs, Getty(facts.gettytab))


def split_command(command: str, dialect: Dialect) -> list[str]:
    """As init splits it. No shell is involved."""
    text = valid_text(command)
    if dialect.init_takes_quotes:
        # init drops an unclosed quote with all that follows, the terminal's name included.
        return [quoted or plain for quoted, plain in re.findall(r"'([^']*)'|([^ \t]+)", text)] or [""]
    return re.findall(r"[^ \t]+", text) or [""]


def _access(entry: Entry, argv: list[str], context: Context, facts: Facts) -> Access:
    if argv[0] in ("", "none"):
        return Access(BROKEN, "is on but has no command, so init keeps failing", "Turn it off, or give it a getty.")
    if argv[0][0] in "\"'":
        why = f"has a quote as part of its program's name, {shown(argv[0])}, so init cannot run it"
        return Access(BROKEN, why, "Give command without quotes of its own: the module adds them.")
    access = follow(argv, context)
    if window := entry.settings.get("window="):  # it runs as root too
        started_first = follow(split_command(window, facts.dialect), context)
        if started_first.kind in (OPEN, UNKNOWN):
            access = worst(access, started_first._replace(why=f"has a window= that {started_first.why}"))
    has_device = facts.devices is not None and facts.devices[entry.name] == entry.name
    is_terminal = (
        has_device
        or access.getty
        or _TERMINAL_NAME.match(entry.name)
        or _LOGIN_PROGRAM.search(os.path.basename(argv[0]))
        or re.search("/dev/(?:tty|cua|cons)", entry.settings.command)
    )
    return Access(DAEMON) if access.kind == UNKNOWN and not is_terminal else access


def _obstacle(entry: Entry, program: str, access: Access, facts: Facts) -> str:
    if facts.devices is None:
        return ""
    settings, dialect = entry.settings, facts.dialect
    is_conditional = settings.state != "on" or any(flag in settings.flags for flag in dialect.start_flags)
    has_device = facts.devices[entry.name] == entry.name
    if is_conditional and not has_device:
        return "no-device"
    if settings.state == "onifconsole" and facts.consoles is not None and entry.name not in facts.consoles:
        return "inactive-console"
    if not has_device and (access.getty or "getty" in os.path.basename(program) or dialect.init_needs_device):
        return "missing-device"
    return "" if program in ("", "none") else program_obstacle([program, *access.getty[:1]], facts)


def program_obstacle(paths: Iterable[str], facts: Facts) -> str:
    programs = [facts.programs[path] for position, path in enumerate(paths) if not position or path.startswith("/")]
    if not all(program.exists for program in programs):
        return "missing-command"
    return "" if all(program.executable for program in programs) else "broken-login"
