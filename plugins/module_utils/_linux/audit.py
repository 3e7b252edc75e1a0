# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of a systemd host, from its facts. Nothing here looks at the host."""

from __future__ import annotations

from collections.abc import Sequence

from .._base.findings import Finding
from .._login.access import LoginKind, report_cell, worst
from .._login.commands.boot_scripts import boot_script_findings
from .checks.boot import boot_findings
from .checks.rescue import rescue_findings
from .checks.securetty import securetty_findings
from .checks.terminals import terminal_findings
from .facts import Facts
from .rescue import modes
from .terminals import Terminal


def audit(running: Sequence[Terminal], facts: Facts) -> list[Finding]:
    findings = [
        *rescue_findings(facts),
        *terminal_findings(running, facts),
        *securetty_findings(facts),
        *boot_findings(facts),
    ]
    for path, text in facts.boot_scripts.items():
        findings += boot_script_findings(path, text, facts.context._replace(attached=False))
    return list(dict.fromkeys(findings))


def report_cells(running: Sequence[Terminal], facts: Facts) -> dict[str, str]:
    """Who gets in where, for the report."""
    cells = {}
    if accesses := [mode.access for mode in modes(facts)]:
        access = worst(*accesses)
        by_password = facts.accounts.root_cell if facts.accounts else "unknown"
        cells["single-user"] = by_password if access.asks else report_cell(access, root_allowed=True)
    for name in dict.fromkeys(each.name for each in running if each.has_device or each.access.kind is LoginKind.OPEN):
        access = worst(*(each.access for each in running if each.name == name))
        cells[name] = report_cell(access, facts.login_rules.admits_root(facts.tty(name)))
    return cells
