# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `gettytab` module's job: lock, read, edit, write."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import nullcontext, suppress
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError, shown
from .._bsd.host import Host
from .._disk.read import locked, read_file
from .._gettytab.capabilities import getty_of
from .._gettytab.classes import Gettytab
from .._gettytab.edit import edit
from .._gettytab.lint import oddities
from .._gettytab.parser import parse
from .._gettytab.requests import Request, make_request
from .._ttys.dialects import DIALECTS, Dialect
from .module import checked_path, text_diff, warn

_GETTYTAB = "/etc/gettytab"


def change_class(module: AnsibleModule, host: Host) -> dict[str, Any]:
    path = checked_path(module.params["path"], _GETTYTAB)
    is_own = os.path.realpath(path) == os.path.realpath(_GETTYTAB)
    ttys_path = host.ttys_path if is_own else os.path.join(os.path.dirname(path), "ttys")
    with nullcontext() if module.check_mode else locked(path):
        old = read_file(path)
        if old is None and module.params["state"] != "absent":
            raise TtysError(f"{path} does not exist. Check path, or restore the system's file.")
        old = old or b""
        dialect = _dialect(host, ttys_path, module.params["dialect"])
        getty = getty_of(dialect.name)
        request, records = make_request(module.params, getty), parse(old)
        try:
            new = edit(records, request, getty)
        except TtysError:
            warn(module, [f"{path}, {text}" for text in oddities(old, records)])  # they often explain the error
            raise
        after = records if new == old else parse(new)
        table = Gettytab(after, getty)
        result: dict[str, Any] = {"changed": new != old, "written": False}
        if new != old:
            from .gettytab_effects import effects  # most runs change nothing
            from .save import save

            warnings = effects(host, path, ttys_path, dialect, Gettytab(records, getty), table)
            result.update(save(module, path, old, new).as_result())
            warn(module, warnings)
    warn(module, [f"{path}, {text}" for text in oddities(new, after)])
    warn(module, _without_effect(path, request, table))
    record = table.records.get(request.name)
    return {
        **result,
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
        if data := read_file(ttys_path):
            dialect = host.dialect_for(ttys_path, data, asked)
    return DIALECTS["freebsd"] if dialect.name == "glibc" else dialect  # Linux has no gettytab


def _without_effect(path: str, request: Request, table: Gettytab) -> Iterator[str]:
    if os.path.exists(f"{path}.db"):
        yield f"getty reads {path}.db in place of the text, so the text has no effect. Remove it, or run cap_mkdb."
    resolved, inherited = table.resolve(request.name), table.expand(request.name).values
    for key in (*request.removed, *(key for key, value in request.values.items() if value is False)):
        if key in resolved and inherited.get(key, False) is not False:
            yield f"{shown(request.name)} still has {key} through tc=. Cancel it with {key}: false, or remove it there."
        elif key in resolved:
            yield f"{shown(request.name)} still has {key} from `default`, which no class can cancel. Remove it there."
