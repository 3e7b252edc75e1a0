# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the settings ask of a systemd host."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .._base.errors import TtysError, listed, shown
from .._base.findings import Finding, raised
from .._linux import pam, rescue
from .._linux.facts import Facts
from .._linux.systemd.unit_paths import LOCAL_UNITS
from .._linux.terminals import logins, terminal_names, units_of
from .._login.accounts import locked_root
from .._login.lockout import lost_logins, refuse_lockout
from .._ttys.names import is_pattern, matching, without_dev
from .settings import Settings
from .verdict import drift

_ALLOW_LOCKOUT = "console_hardening_allow_lockout"
_EVERY_PSEUDO_TERMINAL = "pts/*"  # also the name of one that no list holds


class Plan(NamedTuple):
    files: dict[str, bytes]  # in the order in which they must be written
    masks: list[str]
    drift: list[Finding]
    obstacles: list[str]  # why nothing may be changed


def notes(settings: Settings, facts: Facts) -> Iterator[Finding]:
    for variable, value in (("entries", settings.entries), ("mend", settings.mend)):
        if value:
            yield raised(
                "unmatched-setting", f"console_hardening_{variable} is for BSD hosts, and is ignored on Linux."
            )
    if names := _not_granted(settings, facts):
        yield raised("unmatched-setting", _never_widened(names), severity="warning")
    if _keeps_pseudo_terminals(settings) and not _admits_root_on_pts(facts, "pts/0"):
        message = (
            f"console_hardening_root_ttys names {_EVERY_PSEUDO_TERMINAL}, but root may not log in there now, and the "
            f"role never gives root a terminal. Remove {pam.SECURETTY}, and run it again."
        )
        yield raised("unmatched-setting", message, severity="warning")


def names_for_settings(facts: Facts) -> set[str]:
    return {*terminal_names(facts), _EVERY_PSEUDO_TERMINAL}


def plan(settings: Settings, facts: Facts) -> Plan:
    planned = Plan(files={}, masks=[], drift=[], obstacles=[])
    if facts.accounts is None:
        planned.obstacles.append(f"Root's password was not checked. {facts.accounts_problem}")
    if settings.single_user_password:
        _close_rescue(planned, settings, facts)
    if settings.disable:
        _disable(planned, settings, facts)
    if facts.pam.has_unsafe_block:
        planned.files[pam.LOGIN] = pam.with_safe_block(facts.pam)
        what = f"for a new block in {pam.LOGIN}: that of release 1.1 can let a wrong password in"
        planned.drift.append(drift(None, None, what))
    if settings.root_ttys is not None:
        try:
            _limit_root(planned, settings, facts)
        except TtysError as error:
            planned.drift.append(drift(None, None, "for a list of root's terminals"))
            planned.obstacles.append(str(error))
    return planned


def check_lockout(planned: Plan, settings: Settings, before: Facts, new_pam: pam.Pam) -> list[str]:
    """Raise for a lock-out. Else return warnings."""
    units = {
        name: unit._replace(is_masked=True) if set(unit.aliases) & set(planned.masks) else unit
        for name, unit in before.units.items()
    }
    after = before._replace(units=units, pam=new_pam)
    old, new = logins(before), logins(after)
    if not settings.allow_lockout:
        refuse_lockout(old, new, "", _ALLOW_LOCKOUT)
    warnings = list(lost_logins(old, new))
    if _admits_root_on_pts(before, "pts/0") and not _admits_root_on_pts(after, "pts/0"):
        warnings.append(
            "After this change login refuses root on pseudo-terminals, which web shells such as Proxmox's use. "
            f"SSH is not affected. To keep them, add {_EVERY_PSEUDO_TERMINAL} to console_hardening_root_ttys."
        )
    return warnings


def _keeps_pseudo_terminals(settings: Settings) -> bool:
    return _EVERY_PSEUDO_TERMINAL in map(without_dev, settings.root_ttys or ())


def _admits_root_on_pts(facts: Facts, name: str = _EVERY_PSEUDO_TERMINAL) -> bool:
    return facts.login_rules.admits_root(facts.tty(name))


def _close_rescue(planned: Plan, settings: Settings, facts: Facts) -> None:
    locked = locked_root(facts.accounts.root) if facts.accounts else ""
    for mode in rescue.modes(facts):
        if mode.can_close:
            planned.files[rescue.drop_in_path(mode.name)] = rescue.drop_in(mode.name, facts)
            planned.drift.append(drift(mode.name, None, "for a password in this mode"))
            if locked and not settings.allow_locked_root:
                planned.obstacles.append(
                    f"{locked}, so closing rescue mode would shut it for everyone. "
                    "Set one: passwd root. Nothing was changed. To go ahead, set console_hardening_allow_locked_root."
                )


def _disable(planned: Plan, settings: Settings, facts: Facts) -> None:
    for name in sorted(matching(terminal_names(facts), settings.disable)):
        units = [
            unit
            for unit in units_of(name, facts)
            if not facts.masks[unit] or (settings.reload and facts.is_active(unit))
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


def _limit_root(planned: Plan, settings: Settings, facts: Facts) -> None:
    state, patterns = facts.pam, settings.root_ttys or []
    if not state.has_module("pam_securetty"):
        raise TtysError(
            "pam_securetty.so is not installed, so a list of root's terminals would do nothing. Install it."
        )
    spares_pts = _keeps_pseudo_terminals(settings) and _admits_root_on_pts(facts)
    block = pam.with_block(state, pam.BLOCK_SPARING_PTS if spares_pts else pam.BLOCK)
    if facts.is_list_in_force:
        # The list grants as well as removes, so one that is in force only ever loses names.
        allowed = matching(state.listed, patterns)
        rows = [row for row in (state.securetty or b"").splitlines(keepends=True) if pam.name_on(row) in {"", *allowed}]
        content = b"".join(rows)
        if state.listed and not allowed and (names := _not_granted(settings, facts)) and not settings.allow_lockout:
            raise TtysError(
                f"This change would leave root no terminal. {_never_widened(names)} Or set {_ALLOW_LOCKOUT}."
            )
    else:
        exact = [without_dev(pattern) for pattern in patterns if not is_pattern(pattern)]
        names = sorted({*matching(terminal_names(facts), patterns), *exact})
        if bad := [shown(name) for name in names if not re.fullmatch(r"[\w./:-]+", name, re.ASCII)]:
            raise TtysError(f"console_hardening_root_ttys: {listed(bad)} cannot name a terminal. Correct it.")
        content = "".join(f"{name}\n" for name in names).encode()
    # The list goes first: with the block and no list, root may log in everywhere.
    planned.files.pop(pam.LOGIN, None)
    if content != state.securetty:
        planned.files[pam.SECURETTY] = content
        planned.drift.append(drift(None, None, f"for another list of terminals for root in {pam.SECURETTY}"))
    if block != state.login:
        planned.files[pam.LOGIN] = block
        planned.drift.append(drift(None, None, f"that {pam.LOGIN} enforce root's list of terminals"))


def _not_granted(settings: Settings, facts: Facts) -> list[str]:
    """Terminals that the settings leave to root, but the list in force does not."""
    if not settings.root_ttys or not facts.is_list_in_force:
        return []
    named = matching(terminal_names(facts), settings.root_ttys)
    return sorted(named.difference(facts.pam.listed)) if named.isdisjoint(facts.pam.listed) else []


def _never_widened(names: list[str]) -> str:
    return (
        f"console_hardening_root_ttys names {listed(names)}, but {pam.SECURETTY} does not, and the role never gives "
        "root a terminal. Add the name to that file by hand."
    )
