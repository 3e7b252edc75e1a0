# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Rescue and emergency mode: who gets in, and the drop-in that closes them."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple

from .._login.access import Access, LoginKind, worst
from .._login.commands.shell_text import ShellText
from .._login.known_programs import SHELLS
from .facts import Facts
from .systemd.unit_paths import LOCAL_UNITS
from .systemd.units import MODES, Unit
from .terminals import around_start, is_true

_FORCE = "SYSTEMD_SULOGIN_FORCE"
_SULOGIN = r"(?:/usr)?/(?:s?bin/sulogin|lib/systemd/systemd-sulogin-shell)"
_SYSTEMCTL = r"(?:(?:/usr)?/bin/)?systemctl"


class Mode(NamedTuple):
    name: str
    access: Access
    can_close: bool  # by the drop-in


def modes(facts: Facts) -> Iterator[Mode]:
    for name in MODES:
        unit = next((unit for unit in facts.units.values() if name in unit.aliases), None)
        if unit is not None and not unit.is_masked:
            yield _mode(name.partition(".")[0], unit, facts)


def drop_in_path(mode: str) -> str:
    return f"{LOCAL_UNITS}/{mode}.service.d/zz-ttyctl.conf"  # drop-ins apply in the order of their names


def drop_in(mode: str, facts: Facts) -> bytes:
    return (
        "# Written by ttyctl.unix. To undo it, remove this file and run systemctl daemon-reload.\n"
        f"[Service]\nUnsetEnvironment={_FORCE}\nExecStart=\nExecStart=-{facts.sulogin_shell} {mode}\n"
    ).encode()


def _mode(name: str, unit: Unit, facts: Facts) -> Mode:
    accesses = [_access(argv, unit, facts) for command in unit.start for argv in _unwrapped(command)]
    access = worst(Access(LoginKind.PASSWORD), *accesses, *around_start(unit, facts))
    if access.kind is not LoginKind.OPEN:
        return Mode(name, access, can_close=False)
    if beyond_drop_in := _open_to_locked_root(facts):
        why = f"lets anyone in while root's password is locked, {beyond_drop_in}"
        return Mode(name, Access(LoginKind.OPEN, why, "Only a password helps: passwd root."), can_close=False)
    is_written = unit.start == [[facts.sulogin_shell, name]] and _FORCE not in unit.environment
    access = access._replace(remedy="Run ttyctl.unix.harden with console_hardening_single_user_password.")
    return Mode(name, access, can_close=bool(facts.sulogin_shell) and not is_written)


def _unwrapped(argv: list[str]) -> list[list[str]]:
    """Before systemd 235 the command was sh -c "sulogin; systemctl default"."""
    is_shell_text = posixpath.basename(argv[0]) in SHELLS and len(argv) == 3 and argv[1] == "-c"
    if not is_shell_text or re.search(r"[$`=<>]", re.sub("--[a-z-]+=", "", argv[2])):
        return [argv]
    inner = [list(each.argv) for each in ShellText(argv[2]).commands if not re.fullmatch(_SYSTEMCTL, each.argv[0])]
    return inner if inner and all(re.fullmatch(_SULOGIN, each[0]) for each in inner) else [argv]


def _is_locked(facts: Facts) -> bool:
    return facts.accounts is not None and facts.accounts.root in ("locked", None)


def _open_to_locked_root(facts: Facts) -> str:
    if not _is_locked(facts):
        return ""
    if facts.is_ubuntu:
        return "as Ubuntu's sulogin does"
    for boot in facts.boots if facts.sulogin_heeds_boot else ():
        if is_true(boot.arguments.get(_FORCE)):
            return f"because of the boot argument {_FORCE}" + (f" in {boot.source}" if boot.source else "")
    return ""


def _access(argv: list[str], unit: Unit, facts: Facts) -> Access:
    if not re.fullmatch(_SULOGIN, argv[0]):
        access = facts.context.follow(argv)
        return access if access.may_be_open else Access(LoginKind.PASSWORD)
    if posixpath.basename(argv[0]) == "sulogin":
        is_forced = any(re.fullmatch("--f[orce]*|-[a-z]*e[a-z0-9]*", word) for word in argv[1:])
    else:
        is_forced = is_true(unit.environment.get(_FORCE))
    if _is_locked(facts) and (is_forced or _open_to_locked_root(facts)):
        why = f"gives root without a password, because root is locked and sulogin is forced (--force, {_FORCE})"
        return Access(LoginKind.OPEN, why)
    return Access(LoginKind.PASSWORD)
