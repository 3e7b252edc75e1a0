# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `ttys_info` module's job: read, select, audit."""

from __future__ import annotations

from typing import Any

from .._base.findings import as_warnings, capped
from .._base.lists import as_list
from .._bsd.audit import audit, diskless_copies, of_copy
from .._ttys.editor.requests import slips_in
from .._ttys.entries import entries
from .._ttys.lint import syntax_findings
from .._ttys.names import matching
from .job import Job
from .options import FILE_OPTIONS, PATTERN_OPTIONS
from .task import Task


def inspect(task: Task) -> dict[str, Any]:
    options, host = task.options, task.host
    path = task.path(host.ttys_path)
    data, audited = audit(host, path, options["dialect"])
    dialect, findings = audited.facts.dialect, list(audited.findings)
    task.warn([*as_warnings(syntax_findings(audited.lines, dialect), path), *host.misreadings(path, dialect)])
    for folder, copy in diskless_copies(host, path).items():
        own = audit(copy, path, options["dialect"])[1].findings
        findings += [of_copy(finding, folder) for finding in own if finding not in audited.findings]
    match = ["*"] if options["match"] is None else as_list("match", options["match"])
    names = {entry.name for entry in entries(audited.lines)}
    selected = matching(names, match, as_list("exclude", options["exclude"] or ()))
    task.warn(slips_in([options], names))
    return {
        "changed": False,
        "exists": data is not None,
        "dialect": dialect.name,
        "entries": [entry.as_dict() for entry in entries(audited.lines) if entry.name in selected],
        "findings": capped(finding.as_dict() for finding in findings),
    }


JOB = Job(inspect, {"argument_spec": {**FILE_OPTIONS, **PATTERN_OPTIONS}})
