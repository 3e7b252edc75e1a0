# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `gettytab` module's job: lock, read, edit, and commit what has changed."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from .._base.errors import TtysError, listed, nearest, shown
from .._bsd.diskless import diskless_warnings
from .._bsd.host import GETTYTAB, Host
from .._gettytab.capabilities import getty_of
from .._gettytab.classes import Gettytab
from .._gettytab.edit import edit
from .._gettytab.lint import oddities
from .._gettytab.parser import parse
from .._gettytab.requests import Request, make_request, pasted_escapes
from .._machine.files import exists, read_file
from .._ttys.dialects import DIALECTS, Dialect
from .._ttys.mixups import refuse_ttys
from .._ttys.parser import parse as parse_ttys
from .job import Job
from .options import FILE_OPTIONS, WRITE_OPTIONS
from .task import Task, text_diff

_OPTIONS = {
    **FILE_OPTIONS,
    **WRITE_OPTIONS,
    "name": {"type": "str", "required": True},
    "state": {"type": "str", "default": "present", "choices": ["present", "absent"]},
    "capabilities": {"type": "dict"},
    "remove_capabilities": {"type": "list", "elements": "str"},
    "inherit": {"type": "str"},
}


def change_class(task: Task) -> dict[str, Any]:
    host, path = task.host, task.path(GETTYTAB)
    ttys_path = host.ttys_path if host.is_same_file(path, GETTYTAB) else posixpath.join(posixpath.dirname(path), "ttys")
    with task.lock(path):
        old = read_file(host.machine, path)
        if old is None and task.options["state"] != "absent":
            raise TtysError(f"{path} does not exist. Check path, or restore the system's file.")
        old = old or b""
        refuse_ttys(path, old)
        dialect = _dialect(host, ttys_path, task.options["dialect"])
        getty = getty_of(dialect.name)
        request, records = make_request(task.options, getty), parse(old)
        try:
            new = edit(records, request, getty)
        except TtysError:
            task.warn(f"{path}, {text}" for text in oddities(old, records))  # they often explain the error
            raise
        done = {"written": False, "reloaded": False}
        if new != old:
            done, records = _commit(task, path, ttys_path, dialect, new), parse(new)
    table = Gettytab(records, getty)
    task.warn(f"{path}, {text}" for text in oddities(new, records))
    task.warn([*pasted_escapes(request), *_without_effect(host, path, request, table)])
    record = table.records.get(request.name)
    return {
        **done,
        "changed": new != old,
        "dialect": dialect.name,
        "names": list(record.names) if record else [],
        "inherit": next(iter(table.parents(request.name)), None),
        "capabilities": table.resolve(request.name) if record else {},
        "diff": text_diff(path, old, new),
    }


def _dialect(host: Host, ttys_path: str, asked: str) -> Dialect:
    """A gettytab does not reveal its system, but the ttys file beside it does."""
    if asked != "auto" or host.knows_dialect_of(ttys_path):
        return host.dialect_for(ttys_path, b"", asked)
    dialect = host.dialect
    with suppress(TtysError):
        if data := read_file(host.machine, ttys_path):
            dialect = host.dialect_for(ttys_path, data, asked)
    return DIALECTS["freebsd"] if dialect.name == "glibc" else dialect  # Linux has no gettytab


def _commit(task: Task, path: str, ttys_path: str, dialect: Dialect, new: bytes) -> dict[str, Any]:
    task.expect_change()
    # The changing path: most runs change nothing, and need not compile the audit.
    from .._bsd.audit_result import predict
    from .._bsd.gather.facts import gather_facts
    from .commit import Change, commit

    facts = gather_facts(task.host, ttys_path, dialect, gettytab_path=path)
    ttys = b""
    # The lines matter only where they run, or might use a class that goes.
    with suppress(*(() if facts.is_system_file or task.options["state"] == "absent" else (TtysError,))):
        ttys = read_file(task.host.machine, ttys_path) or b""
    before = predict(parse_ttys(ttys, dialect), facts)
    left = {name for record in parse(new) for name in record.names}
    removed = set(facts.gettytab.records if facts.gettytab else ()) - left
    users = [f"{shown(each.name)} (line {each.entry.line})" for each in before.terminals if each.getty_class in removed]
    if users:
        raise TtysError(f"The class is used by {listed(users)} of {ttys_path}. Give those another class first.")
    saved = commit(task, before, Change(before.lines, new))
    task.warn(diskless_warnings(task.host.machine, path))
    return saved.as_result(path)


def _without_effect(host: Host, path: str, request: Request, table: Gettytab) -> Iterator[str]:
    if exists(host.machine, f"{path}.db"):
        yield f"getty reads {path}.db in place of the text, so the text has no effect. Remove it, or run cap_mkdb."
    if request.name not in table.records and not request.absent:
        near = "".join(f" The nearest is {shown(name)}." for name in nearest(request.name, table.records))
        yield f"There is no class {shown(request.name)} in {path}, so nothing was removed.{near}"
        return
    resolved, inherited = table.resolve(request.name), table.expand(request.name).values
    for key in (*request.removed, *(key for key, value in request.values.items() if value is False)):
        if key in resolved and inherited.get(key, False) is not False:
            yield f"{shown(request.name)} still has {key} through tc=. Cancel it with {key}: false, or remove it there."
        elif key in resolved:
            yield f"{shown(request.name)} still has {key} from `default`, which no class can cancel. Remove it there."


JOB = Job(change_class, {"argument_spec": _OPTIONS})
