# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Put a change of a BSD's files into effect: check, write, reload and warn. The caller holds the lock."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.findings import as_warnings, new_findings
from .._bsd.audit_result import AuditResult, predict, with_processes
from .._bsd.loaders import boot_console
from .._bsd.lockout import check_lockout
from .._bsd.reload import plan_reload, reload
from .._machine.files import read_file
from .._ttys.parser import Line
from .save import Saved, save
from .task import Task


class Change(NamedTuple):
    lines: list[Line]
    gettytab: bytes | None
    loader_files: Mapping[str, bytes] = {}


def commit(task: Task, before: AuditResult, change: Change, lockout_option: str = "allow_lockout") -> Saved:
    task.expect_change()
    facts = before.facts.with_gettytab(change.gettytab)
    if change.loader_files:
        facts = facts._replace(boot_console=boot_console(facts.host, change.loader_files))
    after = predict(change.lines, facts)
    warnings = check_lockout(before, after, None if task.options["allow_lockout"] else lockout_option)

    saved = save(task, _changed_files(before, change))
    if saved.written and not saved.failures and task.options["reload"]:
        needed = plan_reload(facts, before.lines, change.lines, change.gettytab != before.facts.gettytab_data)
        try:
            saved = saved._replace(reloaded=reload(facts, change.lines, needed))
        except TtysError as error:
            saved = saved._replace(failures=[str(error)])
    if saved.written:
        after = with_processes(after, after_reload=saved.reloaded)

    task.warn(warnings)
    task.warn(as_warnings(new_findings(before.findings, after.findings), facts.path))
    task.warn(finding.message for finding in after.findings if finding.id == "managed-by-appliance")
    return saved


def _changed_files(before: AuditResult, change: Change) -> dict[str, tuple[bytes | None, bytes]]:
    """A class must be there before a line uses it, and a login before the loader sends anyone to it."""
    facts = before.facts
    wanted = {facts.gettytab_path: change.gettytab} if change.gettytab != facts.gettytab_data else {}
    if change.lines is not before.lines:
        wanted[facts.path] = b"".join(line.raw for line in change.lines)
    olds = {path: read_file(facts.host.machine, path) for path in (*wanted, *change.loader_files)}
    news = {**wanted, **change.loader_files}
    return {path: (olds[path], new) for path, new in news.items() if new is not None and new != olds[path]}
