# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What someone at a terminal meets, and the findings that follow from it on any system."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from .._base.errors import shown
from .._base.findings import Finding

PASSWORD = "password"  # login(1), which heeds root's list of terminals
GREETER = "greeter"  # a known program that asks for a password by its own rules
OPEN = "open"
UNKNOWN = "unknown"
BROKEN = "broken"
WORST_FIRST = (OPEN, UNKNOWN, BROKEN, PASSWORD, GREETER)


class Access(NamedTuple):
    kind: str
    why: str = ""  # what the terminal does, to follow its name in a sentence
    remedy: str = ""
    user: str = ""  # whom `login -f` lets in
    getty: tuple[str, ...] = ()  # the BSD getty that the command comes to, with its arguments


class Program(NamedTuple):
    """What the host shows of a program's file. The defaults stand for one that cannot be looked at."""

    exists: bool = True
    executable: bool = True
    script: str | None = None  # its text, if it is short
    trusted: bool = False  # it is the file that will run, and only root can change it


class Context(NamedTuple):
    programs: Mapping[str, Program]
    getty: Callable[[list[str], Context], Access]  # this system's getty
    attached: bool = False  # standard input is the terminal
    depth: int = 0


def unknown(program: str, detail: str = "") -> Access:
    why = f"runs {shown(program)}, {detail or 'which is not known to ask for a password'}"
    return Access(UNKNOWN, why, "Turn the terminal off, or check the program and list it in console_hardening_accept.")


def worst(*accesses: Access) -> Access:
    return min(accesses, key=lambda access: WORST_FIRST.index(access.kind))


def access_findings(access: Access, name: str, line: int | None) -> Iterator[Finding]:
    message = f"{shown(name)} {access.why}. {access.remedy}"
    if access.kind == OPEN:
        yield Finding("autologin", "error", line, name, message)
    elif access.kind == UNKNOWN:
        yield Finding("unknown-login-program", "warning", line, name, message, doubt=True)
    elif access.kind == BROKEN:
        yield Finding("broken-login", "warning", line, name, message)


def picture(access: Access, root_allowed: bool) -> str:
    """A terminal's cell in the report."""
    if access.kind in (PASSWORD, GREETER):
        return "root" if root_allowed else "login"
    return access.kind
