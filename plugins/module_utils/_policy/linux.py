# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the settings ask of a systemd host."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._base.errors import TtysError, listed, shown
from .._base.findings import Finding
from .._linux import pam, rescue
from .._linux.facts import Facts
from .._linux.terminals import Terminal, terminal_names, units_of
from .._linux.units import LOCAL_UNITS
from .._ttys.names import is_pattern, matching, without_dev
from .settings import Settings
from .verdict import drift


class Plan(NamedTuple):
    files: dict[str, bytes]  # in the order in which they must be written
    masks: list[str]
    drift: list[Finding]
    obstacles: list[str]  # why nothing may be changed


def notes(settings: Settings) -> Iterator[Finding]:
    for variable, value in (("entries", settings.entries), ("mend", settings.mend)):
        if value:
            message = f"console_hardening_{variable} is for BSD hosts, and is passed over on Linux."
            yield Finding("unmatched-setting", "info", None, None, message)


def plan(settings: Settings, facts: Facts, running: Sequence[Terminal]) -> Plan:
    planned = Plan({}, [], [], [])
    if facts.accounts is None:
        planned.obstacles.append(f"Root's password was not checked. {facts.accounts_problem}")
    if settings.single_user_password:
        _close_rescue(planned, settings, facts)
    if settings.disable:
        _disable(planned, settings, facts, running)
    if settings.root_ttys is not None:
        try:
            _limit_root(planned, settings.root_ttys, facts)
        except TtysError as error:
            planned.drift.append(drift(None, None, "for a list of root's terminals"))
            planned.obstacles.append(str(error))
    return planned


def _close_rescue(planned: Plan, settings: Settings, facts: Facts) -> None:
    for mode in rescue.modes(facts):
        if mode.can_close:
            planned.files[rescue.drop_in_path(mode.name)] = rescue.drop_in(mode.name, facts)
            planned.drift.append(drift(mode.name, None, "for a password in this mode"))
            if facts.accounts and facts.accounts.root == "locked" and not settings.allow_locked_root:
                planned.obstacles.append(
                    "Root's password is locked, so closing rescue mode would shut it for everyone. "
                    "Set one: passwd root. Nothing was changed. To go ahead, set console_hardening_allow_locked_root."
                )


def _disable(planned: Plan, settings: Settings, facts: Facts, running: Sequence[Terminal]) -> None:
    names = matching(terminal_names(facts), settings.disable)
    for name in sorted(names):
        units = [
            unit
            for unit in units_of(name, facts)
            if not facts.is_masked(unit) or (settings.reload and facts.is_active(unit))
        ]
        if units:
            planned.masks.extend(units)
            planned.drift.append(drift(name, None, "that this terminal be off"))
    planned.obstacles.extend(
        f"{LOCAL_UNITS}/{unit} is your own file, so the unit cannot be masked. Nothing was changed. "
        f"Run `systemctl disable --now {unit}`, and move the file away."
        for unit in planned.masks
        if facts.local_files[unit]
    )
    logins = {terminal.name for terminal in running if terminal.gives_login}
    if logins and logins <= names and not settings.allow_lockout:
        planned.obstacles.append(
            f"This change would lock you out: no terminal could start a login any more (until now: "
            f"{listed(map(shown, sorted(logins)))}). Keep one on, or set console_hardening_allow_lockout."
        )


def _limit_root(planned: Plan, patterns: list[str], facts: Facts) -> None:
    state = facts.pam
    block = pam.with_block(state)
    if state.is_list_in_force:
        # The list grants as well as removes, so one that is in force only ever loses names.
        allowed = matching(state.listed, patterns)
        rows = [row for row in (state.securetty or b"").splitlines(keepends=True) if pam.name_on(row) in {"", *allowed}]
        content = b"".join(rows)
    else:
        exact = [without_dev(pattern) for pattern in patterns if not is_pattern(pattern)]
        names = sorted({*matching(terminal_names(facts), patterns), *exact})
        if bad := [shown(name) for name in names if not re.fullmatch(r"[\w./:-]+", name, re.ASCII)]:
            raise TtysError(f"console_hardening_root_ttys: {listed(bad)} cannot name a terminal. Correct it.")
        content = "".join(f"{name}\n" for name in names).encode()
    # The list goes first: with the block and no list, root may log in everywhere.
    if content != state.securetty:
        planned.files[pam.SECURETTY] = content
        planned.drift.append(drift(None, None, f"for other terminals of root in {pam.SECURETTY}"))
    if block != state.login:
        planned.files[pam.LOGIN] = block
        planned.drift.append(drift(None, None, f"that {pam.LOGIN} heed root's list of terminals"))
