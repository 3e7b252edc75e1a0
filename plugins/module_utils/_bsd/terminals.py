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
from .._login.access import Access, CommandContext, LoginKind, worst
from .._login.commands.follow import follow
from .._login.rules import LoginRules, LoginTty
from .._ttys.dialects import Dialect
from .._ttys.entries import Entry, entries
from .._ttys.parser import Line, Settings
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
    login: Access  # what its command gives
    window: Access | None  # what its window= gives, if that may be a way in
    obstacle: Obstacle
    lasts: bool  # no later line of its name turns it off at the next reload
    tty: LoginTty  # by the first line of its name, which login goes by
    root_allowed: bool
    closed_by: str = ""  # login.conf or login.access, if that leaves nobody who may log in here

    @property
    def name(self) -> str:
        return self.entry.name

    @property
    def access(self) -> Access:
        """The worse of the two, for finding ways in."""
        return worst(self.login, self.window)._replace(getty=self.login.getty) if self.window else self.login

    @property
    def gives_login(self) -> bool:
        """A program that we do not know might."""
        return self.lasts and not self.obstacle and self.login.kind not in (LoginKind.BROKEN, LoginKind.NOTHING)

    @property
    def needs_console(self) -> bool:
        return self.entry.settings.state == "onifconsole" or "ifconsole" in self.entry.settings.flags

    @property
    def getty_class(self) -> str | None:
        return self.access.getty[1] if len(self.access.getty) > 1 else None


def terminals(lines: Iterable[Line], facts: Facts) -> list[Terminal]:
    first_lines: dict[str, Settings] = {}
    ends_off: dict[str, bool] = {}
    running = []
    for entry in entries(lines):
        first_lines.setdefault(entry.name, entry.settings)
        ends_off[entry.name] = entry.settings.state == "off"
        if entry.settings.state != "off":
            running.append(entry)
    context = command_context(facts)
    found = []
    for entry in running:
        argv = [*split_command(entry.settings.command, facts.dialect), entry.name]
        login, window = _login(entry, argv, context, facts), _window(entry, context, facts)
        if not _is_terminal(entry, argv[0], login, facts):  # so what we do not know is a daemon
            login = Access(LoginKind.NOTHING) if login.kind is LoginKind.UNKNOWN else login
            window = window if window and window.kind is not LoginKind.UNKNOWN else None
        first = first_lines[entry.name]
        tty = LoginTty(entry.name, is_listed=first.secure, group=first.get("group=") or "none")
        login_rules = rules_behind(login, facts)
        found.append(
            Terminal(
                entry=entry,
                argv=argv,
                login=login,
                window=window,
                obstacle=_obstacle(entry, argv[0], login, facts),
                lasts=not ends_off[entry.name],
                tty=tty,
                root_allowed=login_rules.admits_root(tty),
                closed_by=_closed_by(login_rules, tty),
            )
        )
    return _with_shared_console(found, facts)


def rules_behind(access: Access, facts: Facts) -> LoginRules:
    """Only login that asks for a password holds the line against login.conf and login.access."""
    return facts.login_rules if access.kind is LoginKind.PASSWORD else facts.rules_without_limits


def command_context(facts: Facts) -> CommandContext:
    knows_classes = (
        (facts.gettytab or facts.is_system_file) and not facts.has_gettytab_db and "gettytab" not in facts.problems
    )
    if knows_classes and facts.dialect.name == "freebsd":
        getty = Getty(facts.gettytab or Gettytab([], getty_of("freebsd")), needs_its_class=True)
    else:
        getty = Getty(classes_of(facts))
    return CommandContext(follow, facts.programs, facts.greeters, getty)


def classes_of(facts: Facts) -> Gettytab | None:
    """A ttys file that comes alone will meet the system's stock classes."""
    if facts.gettytab is None and not facts.is_system_file:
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


def _login(entry: Entry, argv: list[str], context: CommandContext, facts: Facts) -> Access:
    if argv[0] in ("", "none"):
        why = "is on but has no command, so init keeps failing"
        return Access(LoginKind.BROKEN, why, "Turn it off, or give it a getty.")
    if argv[0][0] in "\"'":
        why = f"has a quote as part of its program's name, {shown(argv[0])}, so init cannot run it"
        return Access(LoginKind.BROKEN, why, "Give command without quotes of its own: the module adds them.")
    return context.follow(argv)


def _window(entry: Entry, context: CommandContext, facts: Facts) -> Access | None:
    """It runs as root too."""
    command = entry.settings.get("window=")
    access = context.follow(split_command(command, facts.dialect)) if command else None
    if access is None or not access.may_be_open:
        return None
    return access._replace(why=f"has a window= that {access.why}", capability="window")


def _is_terminal(entry: Entry, program: str, login: Access, facts: Facts) -> bool:
    return bool(
        (facts.devices is not None and facts.devices[entry.name].has_node)
        or login.getty
        or _TERMINAL_NAME.match(entry.name)
        or _LOGIN_PROGRAM.search(posixpath.basename(program))
        or re.search("/dev/(?:tty|cua|cons)", entry.settings.command)
    )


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


def _closed_by(login_rules: LoginRules, tty: LoginTty) -> str:
    if not login_rules.limits.are_set or login_rules.admits_someone(tty):
        return ""
    return " and ".join(sorted(set(login_rules.kept_off(tty).values())))


def _with_shared_console(found: list[Terminal], facts: Facts) -> list[Terminal]:
    """Two gettys on one terminal get the input by turns, so neither can log anyone in."""
    console = facts.device_of("console")
    names = dict.fromkeys(each.name for each in found if facts.device_of(each.name) == console and each.gives_login)
    if len(names) < 2:
        return found
    why = f"is one terminal with the other of {listed(map(shown, names))}, so their gettys garble each other's logins"
    broken = Access(LoginKind.BROKEN, why, "Turn all but one of them off.")
    return [
        each._replace(login=broken._replace(getty=each.login.getty)) if each.name in names and each.login.asks else each
        for each in found
    ]
