# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `ttys` module's job: lock, read, edit, and commit what has changed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import nullcontext
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError
from .._base.findings import as_warnings
from .._bsd.host import Host
from .._disk.read import locked, read_file
from .._editor.edit import edit
from .._editor.requests import words_asked_for
from .._ttys.dialects import Dialect
from .._ttys.entries import entries
from .._ttys.lint import syntax_findings
from .._ttys.parser import parse
from .module import checked_path, text_diff, warn


def change(module: AnsibleModule, host: Host) -> dict[str, Any]:
    options = module.params
    path = checked_path(options["path"], host.ttys_path)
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
            warn(module, as_warnings(syntax_findings(before, dialect), path))  # they often explain the error
            if options["dialect"] == "auto" and not host.knows_dialect_of(path) and dialect.name in str(error):
                raise TtysError(f"{error} The dialect was guessed; set dialect if it is wrong.") from None
            raise
        changed = after.data != (old or b"")
        result = {"changed": changed, "written": False, "reloaded": False, "dialect": dialect.name}
        if changed:
            # Most runs change nothing, and need not compile these.
            from .._bsd.look import look
            from .._bsd.survey import survey
            from .commit import commit

            facts = look(host, path, dialect)
            saved = commit(module, facts, old, before, after.lines, survey(before, facts))[0]
            result.update(saved.as_result(), reloaded=saved.reloaded)
    del before  # the result of a large task needs the room

    findings = syntax_findings(after.lines, dialect)
    warn(module, [*as_warnings(findings, path), *_without_effect(host, path, batch, dialect)])
    return {
        **result,
        "entries": [entry.as_dict() for entry in entries(after.lines) if entry.name in after.selected],
        "findings": [finding.as_dict() for finding in findings],
        "diff": text_diff(path, old or b"", after.data),
    }


def _without_effect(host: Host, path: str, batch: Sequence[Mapping[str, Any]], dialect: Dialect) -> Iterator[str]:
    """Reasons why the file can be right and the host still not do as asked."""
    starts_something = any(item["state"] == "on" or item["command"] not in (None, "", "none") for item in batch)
    if dialect.launchd and starts_something:
        yield "On macOS a line in ttys starts nothing. To run a getty, give launchd a LaunchDaemon."
    elif starts_something and host.owns(path) and (host.system.ignores_file or host.is_jail()):
        yield f"No init reads {path} on this host, so a line there starts nothing. Use the host's service manager."
    yield from host.misreadings(path, dialect)
