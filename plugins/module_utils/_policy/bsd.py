# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the settings ask of a ttys file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .._base.findings import Finding
from .._bsd.audit import has_single_user_mode
from .._bsd.facts import Facts
from .._bsd.terminals import DAEMON, Terminal
from .._editor.edit import edit
from .._login.access import OPEN, UNKNOWN, picture
from .._ttys.entries import entries, first_named
from .._ttys.names import matching
from .._ttys.parser import Line
from .settings import Settings
from .verdict import drift

CONSOLE_REOPENED = (
    "console_hardening_entries removes console or makes it secure, so single-user mode asks for no password. "
    "Drop that item, or set console_hardening_single_user_password to false."
)
_BEST_FIRST = ("broken", "login", "root", UNKNOWN, OPEN)


def exemption(settings: Settings, findings: Sequence[Finding]) -> str:
    if settings.path or settings.dialect != "auto":
        return ""
    return " ".join(finding.message for finding in findings if finding.id in ("no-effect", "managed-by-appliance"))


def obstacles(settings: Settings, findings: Sequence[Finding]) -> list[str]:
    """Why nothing may be changed: it might shut single-user mode for everyone."""
    keeps_console = settings.root_ttys is None or matching(["console"], settings.root_ttys)
    if settings.allow_locked_root or not (settings.single_user_password or settings.entries or not keeps_console):
        return []
    return [
        f"{finding.message} Nothing was changed. To go ahead, set console_hardening_allow_locked_root."
        for finding in findings
        if finding.id == "root-password-locked"
    ] + [finding.message for finding in findings if finding.id == "not-checked" and finding.fatal]


def hardened(lines: list[Line], settings: Settings, facts: Facts) -> list[Line]:
    if not settings.mend:
        return edit(lines, _items(lines, settings), facts.dialect).lines
    from .mend import closed_autologins, tidied

    # Tidying first lets the settings reach a mangled line, and tidying last joins the duplicates that they made agree.
    lines = tidied(lines, settings, facts)
    lines = edit(lines, _items(lines, settings), facts.dialect).lines
    return tidied(closed_autologins(lines, settings, facts), settings, facts)


def reopens_console(lines: list[Line], settings: Settings) -> bool:
    console = first_named("console", lines)
    return settings.single_user_password and (console is None or console.settings.secure)


def drift_between(before: list[Line], after: list[Line]) -> Iterator[Finding]:
    if before is after:
        return
    wanted = {entry.name: entry.settings for entry in entries(after)}
    found = False
    for name, line, old in entries(before):
        new = wanted.get(name)
        if new is None:
            what = "that this line be removed"
        elif old.state != new.state:
            what = f"that this line be {new.state}"
        elif old.secure != new.secure:
            what = f"that root {'may' if new.secure else 'may not'} log in here"
        elif old != new:
            what = "for other words on this line"
        else:
            continue
        found = True
        yield drift(name, line, what)
    known = {entry.name for entry in entries(before)}
    added = [drift(name, None, "for this line, which is missing") for name in wanted if name not in known]
    yield from added if added or found else [drift(None, None, "for a tidier file")]


def terminal_picture(running: Sequence[Terminal], findings: Sequence[Finding], facts: Facts) -> dict[str, str]:
    """Who gets in where, for the report."""
    cells = {}
    if has_single_user_mode(facts):
        is_open = any(finding.id == "single-user-open" for finding in findings)
        root = facts.accounts and facts.accounts.root
        cells["single-user"] = (
            OPEN if is_open or root == "empty" else {"set": "root", "locked": "broken"}.get(str(root), UNKNOWN)
        )
    for terminal in running:
        if (
            terminal.gives_login
            or (terminal.access.kind != DAEMON and not terminal.obstacle)
            or terminal.access.kind == OPEN
        ):
            cell = picture(terminal.access, terminal.root_allowed)
            cells[terminal.entry.name] = max(cell, cells.get(terminal.entry.name, cell), key=_BEST_FIRST.index)
    return cells


def _items(lines: list[Line], settings: Settings) -> list[Mapping[str, Any]]:
    items: list[Mapping[str, Any]] = []
    if settings.single_user_password:
        # A console line that the system skips is there all the same, and must keep its command.
        is_there = first_named("console", lines) or any(line.name == "console" for line in lines)
        items.append({"name": "console", "secure": False, "command": None if is_there else "none"})
    if settings.root_ttys is not None:
        items.append({"match": ["*"], "exclude": settings.root_ttys, "secure": False})
    if settings.disable:
        items.append({"match": list(settings.disable), "state": "off"})
    return [*items, *settings.entries]
