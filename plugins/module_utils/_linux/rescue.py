# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Rescue and emergency mode: who gets in, and the drop-in that closes them."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from .._login.access import OPEN, PASSWORD, UNKNOWN, Access, worst
from .facts import Facts
from .terminals import MODES, around_start, follow_command, is_true
from .units import LOCAL_UNITS, Unit

_FORCE = "SYSTEMD_SULOGIN_FORCE"
_SULOGIN = r"(?:/usr)?/(?:s?bin/sulogin|lib/systemd/systemd-sulogin-shell)"


class Mode(NamedTuple):
    name: str
    access: Access
    can_close: bool  # by the drop-in


def modes(facts: Facts) -> Iterator[Mode]:
    for name in MODES:
        unit = next((unit for unit in facts.units.values() if name in unit.aliases), None)
        if unit is None or unit.is_masked:
            continue
        access = worst(
            Access(PASSWORD), *(_access(argv, unit, facts) for argv in unit.start), *around_start(unit, facts)
        )
        if access.kind == OPEN and (beyond_drop_in := _open_to_locked_root(facts)):
            access = Access(
                OPEN,
                f"lets anyone in while root's password is locked, {beyond_drop_in}",
                "Only a password helps: passwd root.",
            )
            yield Mode(name.partition(".")[0], access, False)
            continue
        if access.kind == OPEN:
            access = access._replace(remedy="Run ttyctl.unix.harden with console_hardening_single_user_password.")
        is_written = unit.start == [[facts.sulogin_shell, name.partition(".")[0]]] and _FORCE not in unit.environment
        yield Mode(name.partition(".")[0], access, access.kind == OPEN and bool(facts.sulogin_shell) and not is_written)


def drop_in_path(mode: str) -> str:
    return f"{LOCAL_UNITS}/{mode}.service.d/zz-ttyctl.conf"  # drop-ins apply in the order of their names


def drop_in(mode: str, facts: Facts) -> bytes:
    return (
        "# Written by ttyctl.unix. To undo it, remove this file and run systemctl daemon-reload.\n"
        f"[Service]\nUnsetEnvironment={_FORCE}\nExecStart=\nExecStart=-{facts.sulogin_shell} {mode}\n"
    ).encode()


def _is_locked(facts: Facts) -> bool:
    return facts.accounts is not None and facts.accounts.root in ("locked", None)


def _open_to_locked_root(facts: Facts) -> str:
    if not _is_locked(facts):
        return ""
    if facts.is_ubuntu:
        return "as Ubuntu's sulogin does"
    is_forced = facts.sulogin_heeds_boot and is_true(facts.boot_arguments.get(_FORCE))
    return f"because of the boot argument {_FORCE}" if is_forced else ""


def _access(argv: list[str], unit: Unit, facts: Facts) -> Access:
    if not re.fullmatch(_SULOGIN, argv[0]):
        access = follow_command(argv, facts)
        return access if access.kind in (OPEN, UNKNOWN) else Access(PASSWORD)
    if os.path.basename(argv[0]) == "sulogin":
        is_forced = any(re.fullmatch("--f[orce]*|-[a-z]*e[a-z0-9]*", word) for word in argv[1:])
    else:
        is_forced = is_true(unit.environment.get(_FORCE))
    if _is_locked(facts) and (is_forced or _open_to_locked_root(facts)):
        return Access(
            OPEN, f"gives root without a password, because root is locked and sulogin is forced (--force, {_FORCE})"
        )
    return Access(PASSWORD)
