# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `ttys_info` module's job: read, select, audit."""

from __future__ import annotations

from typing import Any

from ansible.module_utils.basic import AnsibleModule

from .._base.findings import as_warnings
from .._base.lists import as_list
from .._bsd.audit import audit_missing_file
from .._bsd.host import Host
from .._bsd.look import look
from .._bsd.survey import survey
from .._disk.read import read_file
from .._ttys.entries import entries
from .._ttys.lint import syntax_findings
from .._ttys.names import matching
from .._ttys.parser import parse
from .module import checked_path, warn


def inspect(module: AnsibleModule, host: Host) -> dict[str, Any]:
    options = module.params
    path = checked_path(options["path"], host.ttys_path)
    data = read_file(path)
    dialect = host.dialect_for(path, data or b"", options["dialect"])
    lines = parse(data or b"", dialect)
    findings = syntax_findings(lines, dialect)
    warn(module, [*as_warnings(findings, path), *host.misreadings(path, dialect)])
    facts = look(host, path, dialect)
    findings += audit_missing_file(facts) if data is None else survey(lines, facts).findings
    match = ["*"] if options["match"] is None else as_list("match", options["match"])
    selected = matching({entry.name for entry in entries(lines)}, match, as_list("exclude", options["exclude"] or ()))
    return {
        "changed": False,
        "exists": data is not None,
        "dialect": dialect.name,
        "entries": [entry.as_dict() for entry in entries(lines) if entry.name in selected],
        "findings": [finding.as_dict() for finding in findings],
    }
