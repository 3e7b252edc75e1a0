# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `ttys` module's job: lock, read, edit, and commit what has changed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from .._base.errors import TtysError
from .._base.findings import as_warnings, capped
from .._bsd.diskless import diskless_warnings
from .._bsd.host import Host
from .._machine.files import read_file
from .._ttys.dialects import Dialect
from .._ttys.editor.edit import Edit, edit
from .._ttys.editor.requests import slips_in, words_asked_for
from .._ttys.entries import entries
from .._ttys.lint import syntax_findings
from .._ttys.mixups import refuse_gettytab
from .._ttys.parser import Line, parse
from .job import Job
from .options import ENTRY_OPTIONS, FILE_OPTIONS, ITEM_OPTIONS, WRITE_OPTIONS
from .task import Task, text_diff

_OPTIONS = {
    **ITEM_OPTIONS,
    **FILE_OPTIONS,
    **WRITE_OPTIONS,
    "entries": {"type": "list", "elements": "dict", "options": ENTRY_OPTIONS},
    "create": {"type": "bool", "default": False},
}


def change(task: Task) -> dict[str, Any]:
    options, host = task.options, task.host
    path = task.path(host.ttys_path)
    batch = [options] if options["entries"] is None else options["entries"]
    with task.lock(path):
        old = read_file(host.machine, path)
        refuse_gettytab(path, old or b"")
        only_removes = bool(batch) and all(item["state"] == "absent" for item in batch)
        if old is None and not options["create"] and not only_removes:
            raise TtysError(_why_missing(host, path))
        dialect = host.dialect_for(path, old or b"", options["dialect"], words_asked_for(batch))
        before = parse(old or b"", dialect)
        after = _edit(task, path, before, batch, dialect)
        task.warn(slips_in(batch, {entry.name for entry in entries([*before, *after.lines])}))
        changed = after.data != (old or b"")
        done = _commit(task, path, dialect, before, after.lines) if changed else {"written": False, "reloaded": False}
    del before  # the result of a large task needs the room

    findings = syntax_findings(after.lines, dialect)
    task.warn([*as_warnings(findings, path), *_without_effect(host, path, batch, dialect)])
    return {
        **done,
        "changed": changed,
        "dialect": dialect.name,
        "entries": [entry.as_dict() for entry in entries(after.lines) if entry.name in after.selected],
        "findings": capped(finding.as_dict() for finding in findings),
        "diff": text_diff(path, old or b"", after.data),
    }


def _why_missing(host: Host, path: str) -> str:
    if host.name == "Linux" and host.boots_with(path):
        return (
            f"{path} does not exist, and Linux does not use it. For this host's consoles, use the role "
            "console_hardening with console_hardening_linux: true. To make the file anyway, set create: true."
        )
    where = f" in {host.machine.rootdir}" if host.machine.rootdir else ""
    return f"{path} does not exist{where}. Check path, or set create: true to make it."


def _edit(task: Task, path: str, lines: list[Line], batch: Sequence[Mapping[str, Any]], dialect: Dialect) -> Edit:
    try:
        return edit(lines, batch, dialect)
    except TtysError as error:
        task.warn(as_warnings(syntax_findings(lines, dialect), path))  # they often explain the error
        if task.options["dialect"] == "auto" and not task.host.knows_dialect_of(path) and dialect.name in str(error):
            raise TtysError(f"{error} The dialect was guessed; set dialect if it is wrong.") from None
        raise


def _commit(task: Task, path: str, dialect: Dialect, before: list[Line], after: list[Line]) -> dict[str, Any]:
    task.expect_change()
    # The changing path: most runs change nothing, and need not compile the audit.
    from .._bsd.audit_result import predict
    from .._bsd.gather.facts import gather_facts
    from .commit import Change, commit

    facts = gather_facts(task.host, path, dialect)
    saved = commit(task, predict(before, facts), Change(after, facts.gettytab_data))
    task.warn(diskless_warnings(task.host.machine, path))
    return saved.as_result(path)


def _without_effect(host: Host, path: str, batch: Sequence[Mapping[str, Any]], dialect: Dialect) -> Iterator[str]:
    """Reasons why the file can be right and the host still not do as asked."""
    starts_something = any(item["state"] == "on" or item["command"] not in (None, "", "none") for item in batch)
    if dialect.launchd and starts_something:
        yield "On macOS a line in ttys starts nothing. To run a getty, give launchd a LaunchDaemon."
    elif starts_something and host.name and host.boots_with(path) and (host.system.ignores_file or host.is_jail()):
        yield f"No init reads {path} on this host, so a line there starts nothing. Use the host's service manager."
    yield from host.misreadings(path, dialect)


JOB = Job(
    change,
    {
        "argument_spec": _OPTIONS,
        "mutually_exclusive": [("entries", option) for option in ITEM_OPTIONS],
        "required_one_of": [("name", "match", "entries")],
    },
)
