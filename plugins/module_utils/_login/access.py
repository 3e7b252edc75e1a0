# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What someone at a terminal meets, and the findings that follow from it on any system."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import Enum
from typing import NamedTuple

from .._base.errors import shown
from .._base.findings import Finding, raised

TURN_OFF = "Give it a getty, or turn it off."


class LoginKind(Enum):
    """From worst to best."""

    OPEN = "open"
    UNCHECKED = "unchecked"  # the reader stopped at one of its limits
    SUSPECT = "suspect"  # not known, and it reads a terminal or holds a shell, so it is no mere daemon
    UNKNOWN = "unknown"
    BROKEN = "broken"
    PASSWORD = "password"  # login(1), which heeds root's list of terminals
    GREETER = "greeter"  # a known program that asks for a password by its own rules
    NOTHING = "nothing"  # no login at all, as on a line that runs a daemon


class Access(NamedTuple):
    kind: LoginKind
    why: str = ""  # what the terminal does, to follow its name in a sentence
    remedy: str = ""
    user: str = ""  # who gets in without a password
    getty: tuple[str, ...] = ()  # the BSD getty that the command comes to, with its arguments
    capability: str = ""  # of the getty's class, if that and not the command is the cause
    by_settings: bool = False  # a greeter's own settings are the cause
    by_login: bool = False  # login lets the user in, so PAM's account rules still count

    @property
    def may_be_open(self) -> bool:
        return self.kind in (LoginKind.OPEN, LoginKind.UNCHECKED, LoginKind.SUSPECT, LoginKind.UNKNOWN)

    @property
    def is_known(self) -> bool:
        return self.kind is LoginKind.OPEN or not self.may_be_open

    @property
    def asks(self) -> bool:
        return self.kind in (LoginKind.PASSWORD, LoginKind.GREETER)


class Program(NamedTuple):
    """What the host shows of a program's file. The defaults stand for one that cannot be looked at."""

    exists: bool = True
    executable: bool = True
    script: str | None = None  # its text, if it is text
    is_too_long: bool = False  # a text that was not read
    trusted: bool = False  # it is the file that will run, and only root can change it


class CommandContext(NamedTuple):
    # follow() of commands/follow.py, which imports the readers that need it.
    follower: Callable[[Sequence[str], CommandContext], Access]
    programs: Mapping[str, Program]
    greeters: Mapping[str, Access]  # by name: what a display manager's own settings say
    getty: Callable[[list[str], CommandContext], Access]  # this system's getty
    attached: bool = False  # standard input is the terminal
    depth: int = 0
    scripts: tuple[str, ...] = ()  # those that have led here

    def follow(self, argv: Sequence[str], attached: bool | None = None) -> Access:
        return self.follower(argv, self if attached is None else self._replace(attached=attached))


def unknown(program: str, detail: str = "") -> Access:
    why = f"runs {shown(program)}, {detail or 'which is not known to ask for a password'}"
    remedy = "Turn the terminal off, or check the program and list it in console_hardening_accept."
    return Access(LoginKind.UNKNOWN, why, remedy)


def suspect(program: str, detail: str = "") -> Access:
    return unknown(program, detail)._replace(kind=LoginKind.SUSPECT)


def unchecked(program: str, detail: str, remedy: str) -> Access:
    return Access(LoginKind.UNCHECKED, f"runs {shown(program)}, which was not checked, because {detail}", remedy)


def worst(*accesses: Access) -> Access:
    return min(accesses, key=lambda access: list(LoginKind).index(access.kind))


def access_findings(access: Access, name: str, line: int | None = None) -> Iterator[Finding]:
    message = f"{shown(name)} {access.why}. {access.remedy}"
    if access.kind is LoginKind.OPEN:
        yield raised("autologin", message, name, line, user=access.user)
    elif access.kind is LoginKind.UNCHECKED:
        yield raised("not-checked", message, name, line)
    elif access.may_be_open:
        yield raised("unknown-login-program", message, name, line)
    elif access.kind is LoginKind.BROKEN:
        yield raised("broken-login", message, name, line)


def report_cell(access: Access, root_allowed: bool) -> str:
    """A terminal's cell in the report."""
    if access.asks:
        return "root" if root_allowed else "login"
    return access.kind.value if access.is_known else "unknown"
