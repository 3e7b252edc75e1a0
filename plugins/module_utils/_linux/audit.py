# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of a systemd host, from its facts. Nothing here looks at the host."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._base.errors import shown
from .._base.findings import Finding, not_checked
from .._login.access import BROKEN, OPEN, PASSWORD, UNKNOWN, Access, access_findings, picture, worst
from .._login.accounts import empty_passwords
from .facts import Facts
from .pam import LOGIN, SECURETTY
from .processes import Process
from .rescue import modes
from .terminals import MODES, Terminal, follow_command


def audit(running: Sequence[Terminal], facts: Facts) -> list[Finding]:
    findings = [*_rescue(facts)]
    for terminal in running:
        name = terminal.name
        findings += access_findings(terminal.access, name, None)
        if terminal.gives_login and terminal.access.kind == PASSWORD and facts.pam.admits_root(name):
            message = (
                f"Root may log in on {shown(name)}. To allow only su, leave it out of console_hardening_root_ttys."
            )
            findings.append(Finding("root-login", "info", None, name, message))
    if not any(terminal.gives_login for terminal in running):
        message = "No terminal starts a login, so a broken network leaves no way in. Unmask and enable a getty."
        findings.append(Finding("no-login-line", "warning", None, None, message))
    if facts.pam.securetty is not None and not facts.pam.is_list_in_force:
        message = (
            f"{SECURETTY} does nothing, because {LOGIN} does not load pam_securetty. "
            "Set console_hardening_root_ttys, or remove the file."
        )
        findings.append(Finding("securetty-unused", "warning", None, None, message))
    return list(dict.fromkeys([*findings, *_not_in_effect(running, facts)]))


def terminal_picture(running: Sequence[Terminal], facts: Facts) -> dict[str, str]:
    """Who gets in where, for the report."""
    cells = {}
    if accesses := [mode.access for mode in modes(facts)]:
        by_password = {"empty": OPEN, "set": "root", "locked": "broken"}.get(
            str(facts.accounts and facts.accounts.root), UNKNOWN
        )
        kind = worst(*accesses).kind
        cells["single-user"] = by_password if kind == PASSWORD else kind
    for name in dict.fromkeys(each.name for each in running if each.has_device or each.access.kind == OPEN):
        cells[name] = picture(
            worst(*(each.access for each in running if each.name == name)), facts.pam.admits_root(name)
        )
    return cells


def _rescue(facts: Facts) -> Iterator[Finding]:
    found = list(modes(facts))
    for mode in found:
        if mode.access.kind == OPEN:
            message = f"{mode.name.capitalize()} mode {mode.access.why}. {mode.access.remedy}"
            yield Finding("single-user-open", "error", None, mode.name, message, fatal=not mode.can_close)
        else:
            yield from access_findings(mode.access, mode.name, None)
    if facts.accounts is None:
        yield not_checked(f"Root's password was not checked. {facts.accounts_problem}", fatal=True)
        return
    yield from empty_passwords(facts.accounts)
    if facts.accounts.root is None:
        yield not_checked("/etc/passwd has no root, so what rescue mode asks was not checked. Add the account.")
    elif facts.accounts.root == "locked" and all(mode.access.kind == PASSWORD for mode in found):
        message = "Root's password is locked, so rescue mode lets nobody in. Set one: passwd root."
        yield Finding("root-password-locked", "warning", None, None, message)


def _not_in_effect(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    accesses = {terminal.unit.name: terminal.access for terminal in running}
    for unit in facts.units.values():
        name = unit.name.partition(".")[0] if unit.name in MODES else unit.tty
        if unit.is_masked and unit.is_active:
            message = f"{unit.name} is masked, but still runs. Run: systemctl stop {unit.name}"
        elif unit.is_stale and (unit.name in accesses or unit.name in MODES):
            message = f"systemd has not read the files of {unit.name} as they are now. Run: systemctl daemon-reload"
        elif unit.process and unit.name in accesses and _is_still_open(unit.process, accesses[unit.name], facts):
            message = f"{shown(name)} may still have an open shell. Run: systemctl restart {unit.name}"
        else:
            continue
        yield Finding("not-in-effect", "warning", None, name, message, doubt=True)


def _is_still_open(process: Process, by_files: Access, facts: Facts) -> bool:
    # An autologin that PAM refuses starts again and again.
    if by_files.kind in (OPEN, UNKNOWN) or (by_files.kind == BROKEN and not process.is_old):
        return False
    if process.is_old and process.is_unprompted:
        return True
    return bool(process.argv) and follow_command(process.argv, facts).kind == OPEN
