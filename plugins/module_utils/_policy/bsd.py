# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the settings ask of a BSD's files."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from .._base.errors import TtysError
from .._base.findings import Finding, raised
from .._bsd.audit_result import AuditResult
from .._bsd.checks.single_user import has_single_user_mode
from .._login.access import LoginKind, report_cell
from .._login.permissions import Exposure
from .._ttys.editor.edit import edit
from .._ttys.entries import entries, first_named
from .._ttys.names import matching
from .._ttys.parser import Line
from .acceptance import unaccepted
from .mend_autologin import Files, closed_autologins
from .mend_syntax import tidied
from .settings import Settings
from .verdict import drift

_CONSOLE_REOPENED = (
    "An item of console_hardening_entries removes console or makes it secure, after which single-user mode asks for "
    "no password. Nothing was changed. Drop that item, or set console_hardening_single_user_password to false."
)
_BEST_FIRST = ("broken", "login", "root", "unknown", "open")


class Plan(NamedTuple):
    lines: list[Line]
    gettytab: bytes | None
    drift: Sequence[Finding] = ()  # what the change to those two puts right
    exposures: Sequence[Exposure] = ()  # to be made root's alone
    reload: bool = False  # even if no file changes
    obstacles: Sequence[str] = ()  # why nothing may be changed


def plan(audited: AuditResult, settings: Settings) -> Plan:
    facts = audited.facts
    obstacles = _obstacles(settings, audited.findings)
    try:
        wanted = _hardened(Files(audited.lines, facts), settings)
    except TtysError as error:
        return Plan(audited.lines, facts.gettytab_data, obstacles=[*obstacles, str(error)])
    changes = list(_drift_between(audited.lines, wanted.lines))
    if wanted.facts.gettytab_data != facts.gettytab_data:
        changes.append(drift(None, None, f"that the classes of {facts.gettytab_path} ask for a password"))
    to_mend = [finding for finding in unaccepted(audited.findings, settings) if finding.id in settings.mend]
    mends_permissions = any(finding.id == "unsafe-permissions" for finding in to_mend)
    console = first_named("console", wanted.lines)
    if settings.single_user_password and (console is None or console.settings.secure):
        obstacles.append(_CONSOLE_REOPENED)
    return Plan(
        lines=wanted.lines,
        gettytab=wanted.facts.gettytab_data,
        drift=changes,
        exposures=[exposure for exposure in facts.exposures if exposure.can_mend and mends_permissions],
        reload=settings.reload and any(finding.id == "not-in-effect" for finding in to_mend),
        obstacles=obstacles,
    )


def exemption(settings: Settings, findings: Sequence[Finding]) -> str:
    if settings.path or settings.dialect != "auto":
        return ""
    return " ".join(finding.message for finding in findings if finding.id in ("no-effect", "managed-by-appliance"))


def beyond_reach(findings: Sequence[Finding], settings: Settings) -> Iterator[Finding]:
    """A setting that no change to ttys can put in force."""
    if settings.root_ttys is not None and any(each.id == "secure-unused" for each in unaccepted(findings, settings)):
        message = "console_hardening_root_ttys has no effect, because PAM ignores `secure`. Correct PAM's rules."
        yield raised("drift", message)


def report_cells(audited: AuditResult) -> dict[str, str]:
    """Who gets in where, for the report."""
    cells = {}
    if has_single_user_mode(audited.facts):
        is_open = any(finding.id == "single-user-open" for finding in audited.findings)
        by_password = audited.facts.accounts.root_cell if audited.facts.accounts else "unknown"
        cells["single-user"] = "open" if is_open else by_password
    for terminal in audited.terminals:
        kind = terminal.access.kind
        if kind is LoginKind.OPEN or (kind is not LoginKind.NOTHING and not terminal.obstacle):
            is_closed = terminal.closed_by and terminal.access.asks
            cell = "broken" if is_closed else report_cell(terminal.access, terminal.root_allowed)
            cells[terminal.name] = max(cell, cells.get(terminal.name, cell), key=_BEST_FIRST.index)
    return cells


def _obstacles(settings: Settings, findings: Sequence[Finding]) -> list[str]:
    """A change might shut single-user mode for everyone."""
    keeps_console = settings.root_ttys is None or matching(["console"], settings.root_ttys)
    if settings.allow_locked_root or not (settings.single_user_password or settings.entries or not keeps_console):
        return []
    return [
        f"{finding.message} Nothing was changed. To go ahead, set console_hardening_allow_locked_root."
        for finding in findings
        if finding.id == "root-password-locked"
    ] + [finding.message for finding in findings if finding.id == "not-checked" and finding.fatal]


def _hardened(files: Files, settings: Settings) -> Files:
    # Tidying first lets the settings reach a mangled line, and tidying last joins the duplicates that they made agree.
    lines = tidied(files.lines, settings, files.facts)
    lines = edit(lines, _items(lines, settings), files.facts.dialect).lines
    closed = closed_autologins(files._replace(lines=lines), settings)
    return closed._replace(lines=tidied(closed.lines, settings, closed.facts))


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


def _drift_between(before: list[Line], after: list[Line]) -> Iterator[Finding]:
    if [line.raw for line in before] == [line.raw for line in after]:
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
