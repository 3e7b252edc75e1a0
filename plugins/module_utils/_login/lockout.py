# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The lock-out guard: who can log in where before a change, and after it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from .._base.errors import TtysError, listed, shown


class TerminalLogin(NamedTuple):
    """A terminal that gives a login, as far as the files alone can tell."""

    name: str
    works: bool  # its device and its programs are there
    admits_someone: bool
    admits_root: bool
    is_console: bool  # the kernel's
    is_known: bool = True  # if not, its program may give no login at all


def refuse_lockout(before: Sequence[TerminalLogin], after: Sequence[TerminalLogin], causes: str, option: str) -> None:
    """Each test stands alone, so that a host that is half locked already loses no more."""
    tests: dict[str, Callable[[TerminalLogin], bool]] = {
        "no line could start a login any more": lambda _login: True,
        "no line that is left has a device and a program that work here": lambda login: login.works,
        "no account with a password could log in on the terminals that are left": (
            lambda login: login.works and login.admits_someone
        ),
    }
    for what, test in tests.items():
        lost = _names(before, test)
        if lost and not _names(after, test):
            raise TtysError(
                f"This change would lock you out: {what} (until now: {listed(lost)}).{causes} "
                f"Keep one login, or set {option}: true."
            )


def lost_logins(before: Sequence[TerminalLogin], after: Sequence[TerminalLogin]) -> Iterator[str]:
    """Warnings of what is short of a lock-out."""
    old, new = ([login for login in logins if login.works] for logins in (before, after))
    if not new:
        return
    known = _names(old, lambda login: login.is_known and login.admits_someone)
    others = _names(new, lambda login: not login.is_known)
    if known and others and not any(login.is_known and login.admits_someone for login in new):
        yield (
            f"After this change only {listed(others)} may give a login, through a program that is not known "
            f"(until now: {listed(known)}). Make sure that it does, or keep a getty."
        )
    roots = _names(old, lambda login: login.admits_root)
    keeps_root = any(login.admits_root for login in new)
    if roots and not keeps_root:
        yield (
            f"After this change root can log in on no terminal (until now: {listed(roots)}). "
            "Make sure that someone can use su or sudo, or leave root one terminal."
        )
    old, new = ([login for login in logins if login.is_console] for logins in (old, new))
    consoles = listed(_names(old, lambda _login: True))
    if old and not new:
        yield f"After this change the kernel's console ({consoles}) has no login. Make sure that you can reach another."
    elif keeps_root and any(login.admits_root for login in old) and not any(login.admits_root for login in new):
        yield f"After this change root cannot log in on the kernel's console ({consoles}), only elsewhere."


def _names(logins: Sequence[TerminalLogin], test: Callable[[TerminalLogin], bool]) -> list[str]:
    return list(dict.fromkeys(shown(login.name) for login in logins if test(login)))
