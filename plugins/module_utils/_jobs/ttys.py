# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `ttys` module's job: lock, read, edit, guard, write, reload."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError
from .._base.findings import as_warnings
from .._base.text import readable
from .._bsd.host import Host
from .._disk.read import locked, read_file
from .._editor.edit import Edit, edit
from .._editor.requests import words_asked_for
from .._ttys.dialects import Dialect
from .._ttys.entries import entries
from .._ttys.lint import syntax_findings
from .._ttys.parser import Line, parse


def change(module: AnsibleModule, host: Host, path: str) -> dict[str, Any]:
    options = module.params
    batch = [options] if options["entries"] is None else options["entries"]
    with nullcontext() if module.check_mode else locked(path):
        old = read_file(path)
        only_removes = bool(batch) and all(item["state"] == "absent" for item in batch)
        if old is None and not options["create"] and not only_removes:
            raise TtysError(f"{path} does not exist. Check path, or set create: true to make it.")
        dialect = host.dialect_for(path, old or b"", options["dialect"], words_asked_for(batch))
        before = parse(old or b"", dialect)
        try:
            after = edit(before, batch, dialect)
        except TtysError as error:
            _warn(module, as_warnings(syntax_findings(before, dialect), path))  # they often explain the error
            if options["dialect"] == "auto" and not host.knows_dialect_of(path) and dialect.name in str(error):
                raise TtysError(f"{error} The dialect was guessed; set dialect if it is wrong.") from None
            raise
        changed = after.data != (old or b"")
        result = {"changed": changed, "written": False, "reloaded": False, "dialect": dialect.name}
        if changed:
            result.update(_commit(module, host, path, old, before, after, dialect))
    del before  # the result of a large task needs the room

    findings = syntax_findings(after.lines, dialect)
    _warn(module, [*as_warnings(findings, path), *_without_effect(host, path, batch, dialect)])
    return {
        **result,
        "entries": [entry.as_dict() for entry in entries(after.lines) if entry.name in after.selected],
        "findings": [finding._asdict() for finding in findings],
        "diff": {
            "before_header": path,
            "after_header": path,
            "before": readable(old or b"") if changed else "",
            "after": readable(after.data) if changed else "",
        },
    }


def _commit(
    module: AnsibleModule, host: Host, path: str, old: bytes | None, before: list[Line], after: Edit, dialect: Dialect
) -> dict[str, Any]:
    # Most runs change nothing, and need not compile these.
    from .._bsd.guards import refuse_lockout, side_effects
    from .._disk.write import check_writable, write_file

    options = module.params
    if not options["allow_lockout"]:
        refuse_lockout(before, after.lines)
    if module.check_mode:
        _warn(module, list(side_effects(before, after.lines, dialect)))
        try:
            check_writable(path, after.data, options["backup"], options["unsafe_writes"])
        except TtysError as error:
            module.warn(f"A real run would fail. {error}")  # no failure: a drift check needs no right to write
        return {}

    written = write_file(path, old, after.data, options["backup"], options["unsafe_writes"])
    _warn(module, [*side_effects(before, after.lines, dialect), *written.warnings])
    result: dict[str, Any] = {"written": True}
    if written.backup_file:
        result["backup_file"] = written.backup_file
    failures = [written.failure] if written.failure else []
    if options["reload"] and host.system.is_bsd:
        from .._bsd.reload import plan_reload, reload

        try:
            result["reloaded"] = reload(host, plan_reload(host, path, before, after.lines))
        except TtysError as error:
            failures.append(str(error))
    return {**result, "failed": True, "msg": "\n".join(failures)} if failures else result


def _without_effect(host: Host, path: str, batch: Sequence[Mapping[str, Any]], dialect: Dialect) -> Iterator[str]:
    """Reasons why the file can be right and the host still not do as asked."""
    starts_something = any(item["state"] == "on" or item["command"] not in (None, "", "none") for item in batch)
    if dialect.launchd and starts_something:
        yield "On macOS a line in ttys starts nothing. To run a getty, give launchd a LaunchDaemon."
    elif starts_something and host.owns(path) and (host.system.ignores_file or host.is_jail()):
        yield f"No init reads {path} on this host, so a line there starts nothing. Use the host's service manager."
    if host.overlooks(path):
        yield f"This host reads {host.ttys_path}, not {path}. Leave path out to change the file that counts."
    if host.knows_dialect_of(path) and dialect != host.dialect:
        yield f"This host reads {path} as {host.dialect.name}, not as {dialect.name}. Leave dialect out."


def _warn(module: AnsibleModule, warnings: list[str]) -> None:
    for warning in warnings:
        module.warn(warning)
