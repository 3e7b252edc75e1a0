# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The whole audit of a host or an image, as ttys_info and the role make it."""

from __future__ import annotations

from collections.abc import Iterator

from .._base.errors import shown
from .._base.findings import Finding, not_checked
from .._gettytab.capabilities import GETTYS
from .._machine.files import read_file
from .._machine.image import Image
from .._ttys.dialects import DIALECTS
from .._ttys.lint import syntax_findings
from .._ttys.mixups import refuse_gettytab
from .._ttys.parser import parse
from .audit_result import AuditResult, predict, with_processes
from .checks.boot import boot_findings
from .checks.host import host_findings
from .checks.single_user import missing_file_findings
from .diskless import diskless_findings, diskless_templates
from .gather.facts import gather_facts
from .host import Host
from .terminals import terminals


def audit(
    host: Host, path: str, dialect_option: str, trusted: tuple[str, ...] = ()
) -> tuple[bytes | None, AuditResult]:
    """The file's content, and all findings."""
    data = read_file(host.machine, path)
    refuse_gettytab(path, data or b"")
    facts = gather_facts(host, path, host.dialect_for(path, data or b"", dialect_option), trusted=trusted)
    unjudged = [not_checked(host.why_not_judged)] if host.why_not_judged else []
    if data is None:
        is_needed = facts.is_system_file and host.system.is_bsd
        missing = [*missing_file_findings(facts), *host_findings((), facts)] if is_needed else []
        return None, AuditResult(facts, [], [], [*missing, *unjudged])
    audited = with_processes(predict(parse(data, facts.dialect), facts))
    findings = [*syntax_findings(audited.lines, facts.dialect), *audited.findings, *unjudged]
    findings += boot_findings(audited.terminals, facts)
    if dialect_option == "auto" and not host.knows_dialect_of(path):
        findings += _hidden_by_the_guess(audited)
    if facts.is_system_file and not host.is_running:
        findings += diskless_findings(host.machine)
    return data, audited._replace(findings=findings)


def diskless_copies(host: Host, path: str) -> dict[str, Host]:
    """A diskless image as it is once rc has filled /etc, by the folder that wins."""
    if host.is_running or not host.boots_with(path):
        return {}
    rootdir = host.machine.rootdir
    return {each[0]: host._replace(machine=Image(rootdir, each)) for each in diskless_templates(host.machine)}


def of_copy(finding: Finding, folder: str) -> Finding:
    return finding._replace(message=f"With the diskless copy in {folder}/etc: {finding.message}")


def _hidden_by_the_guess(audited: AuditResult) -> Iterator[Finding]:
    """Each system's getty has capabilities that the others pass over."""
    facts = audited.facts
    closed = {
        terminal.name for terminal in audited.terminals if terminal.getty_class and not terminal.access.may_be_open
    }
    may_differ = facts.gettytab_data is None or any(key in facts.gettytab_data for key in (b"al=", b"pp=", b"iM="))
    for name in GETTYS if closed and may_differ else ():
        other = facts._replace(dialect=DIALECTS[name]).with_gettytab(facts.gettytab_data)
        for terminal in terminals(audited.lines, other):
            if terminal.name in closed and terminal.access.may_be_open:
                yield not_checked(
                    f"The file was guessed to be {facts.dialect.name}'s. On {name}, {shown(terminal.name)} "
                    f"{terminal.access.why}. Name the dialect."
                )
                return
