# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `ttys_info` module's job: read, select, audit."""

from __future__ import annotations

from typing import Any

from ansible.module_utils.basic import AnsibleModule

from .._base.findings import as_warnings
from .._bsd.audit import audit_file
from .._bsd.audit_host import audit_host
from .._bsd.host import Host
from .._disk.read import read_file
from .._ttys.entries import entries, matching
from .._ttys.lint import syntax_findings
from .._ttys.parser import parse


def inspect(module: AnsibleModule, host: Host, path: str) -> dict[str, Any]:
    options = module.params
    data = read_file(path)
    dialect = host.dialect_for(path, data or b"", options["dialect"])
    lines = parse(data or b"", dialect)
    findings = syntax_findings(lines, dialect)
    for warning in as_warnings(findings, path):
        module.warn(warning)
    if host.overlooks(path):
        module.warn(f"This host reads {host.ttys_path}, not {path}. Leave path out to read the file that counts.")
    if data is not None:
        findings += audit_file(host, path, lines, dialect)
        if host.owns(path):
            findings += audit_host(host, lines, dialect)
    names = {entry.name for entry in entries(lines)}
    selected = matching(names, ["*"] if options["match"] is None else options["match"], options["exclude"] or ())
    return {
        "changed": False,
        "exists": data is not None,
        "dialect": dialect.name,
        "entries": [entry.as_dict() for entry in entries(lines) if entry.name in selected],
        "findings": [finding._asdict() for finding in findings],
    }
