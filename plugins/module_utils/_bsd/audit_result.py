# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The audit of a ttys file's lines, alone or together with what runs now."""

from __future__ import annotations

from typing import NamedTuple

from .._base.findings import Finding
from .._ttys.parser import Line
from .checks.host import host_findings, permission_findings
from .checks.pam import login_findings
from .checks.processes import process_findings
from .checks.single_user import single_user_findings
from .checks.terminals import terminal_findings
from .facts import Facts
from .terminals import Terminal, terminals

_LOOKS_FOR_INIT, _SECONDS_BETWEEN = 15, 0.2


class AuditResult(NamedTuple):
    facts: Facts
    lines: list[Line]
    terminals: list[Terminal]
    findings: list[Finding]


def predict(lines: list[Line], facts: Facts) -> AuditResult:
    """For lines that init has not seen."""
    running = terminals(lines, facts)
    findings = [
        *single_user_findings(lines, facts),
        *terminal_findings(running, facts),
        *login_findings(running, facts),
        *permission_findings(facts),
        *host_findings(running, facts),
    ]
    return AuditResult(facts, lines, running, findings)


def with_processes(audited: AuditResult, after_reload: bool = False) -> AuditResult:
    """After a reload init gets a moment to act. Waiting passes nothing: what the last look shows counts."""
    if not audited.facts.is_run_by_init:
        return audited
    found = list(process_findings(audited.lines, audited.terminals, audited.facts))
    for _look in range(_LOOKS_FOR_INIT if after_reload else 0):
        if all(finding.id == "not-checked" for finding in found):
            break
        audited.facts.host.machine.sleep(_SECONDS_BETWEEN)
        found = list(process_findings(audited.lines, audited.terminals, audited.facts))
    return audited._replace(findings=audited.findings + found)
