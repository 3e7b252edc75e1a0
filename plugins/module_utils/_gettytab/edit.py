# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Records and a request in, a new text out: as few bytes changed as it takes, and read back."""

from __future__ import annotations

from collections.abc import Sequence

from .._base.errors import TtysError, listed, nearest, shown
from .._base.text import check_size, readable
from .capabilities import Getty
from .classes import Gettytab, Value, field_value
from .parser import Record, mentions, parse
from .requests import Request, check_name, check_removable
from .splice import append, splice


def edit(records: Sequence[Record], request: Request, getty: Getty) -> bytes:
    table = Gettytab(records, getty)
    if request.absent:
        return _remove(records, request.name, table)
    record = table.records.get(request.name)
    _check(request, record, table)
    is_met = record.is_ended and not _unmet(request, table) if record else request.only_removes
    if is_met:
        return b"".join(each.raw for each in records)
    if record is None:
        data = append(records, request, getty)
    else:
        # What the class inherits settles which capabilities it needs itself, so that goes first.
        data = _replaced(records, record, splice(record, request._replace(values={}), getty))
        records = parse(data)
        table = Gettytab(records, getty)
        record = table.records[request.name]
        while unmet := {key: request.values[key] for key in _unmet(request, table) if key in request.values}:
            spliced = splice(record, Request(request.name, False, unmet, (), None), getty)
            if spliced == record.raw:
                break
            data = _replaced(records, record, spliced)
            records = parse(data)
            table = Gettytab(records, getty)
            record = table.records[request.name]
    check_size(len(data), "The new file")
    _read_back(request, Gettytab(parse(data), getty))
    return data


def _check(request: Request, record: Record | None, table: Gettytab) -> None:
    if record is None:
        check_name("name", request.name)
    if request.inherit:
        check_name("inherit", request.inherit)
        if request.inherit not in table.records and request.inherit != request.name:
            near = "".join(f" The nearest is {shown(name)}." for name in nearest(request.inherit, table.records))
            raise TtysError(f"inherit: there is no class {shown(request.inherit)}.{near} Correct it, or add it first.")
    for key in request.removed:
        if not (record and any(mentions(field, key) for field in record.fields)):
            check_removable(key, table.getty)


def _unmet(request: Request, table: Gettytab) -> list[str]:
    name = request.name
    found, resolved, fields = table.expand(name), table.resolve(name), table.records[name].fields
    unmet = [key for key in request.removed if any(mentions(field, key) for field in fields)]
    if found.fault or (request.inherit is not None and table.parents(name) != list(filter(None, [request.inherit]))):
        unmet.append("tc")
    for key, value in request.values.items():
        # A class cannot cancel what `default` gives. The job warns of that.
        is_cancelled = value is False and found.values.get(key) is False
        if not is_cancelled and not _same(resolved.get(key, False), value):
            unmet.append(key)
    return unmet


def _same(one: Value | None, other: Value) -> bool:
    return (one is False) == (other is False) and one == other  # 0 is a value


def _read_back(request: Request, table: Gettytab) -> None:
    name = shown(request.name)
    if fault := table.expand(request.name).fault:
        raise TtysError(
            f'The class {name} {fault}, so getty would ignore it. Set inherit to a class that works, or to "".'
        )
    if unmet := _unmet(request, table):
        raise TtysError(f"{listed(unmet)} of {name} would not be read as the task asks. Correct the class by hand.")


def _remove(records: Sequence[Record], name: str, table: Gettytab) -> bytes:
    kept = [record for record in records if name not in record.names]
    lost = lost_names(records, name)
    users = [
        f"{readable(field)} of {shown(record.names[0])}"
        for record in (kept if lost else ())
        for field in (record.fields if record.names else ())
        if (field.startswith(b"tc=") and readable(field[3:]) in lost)
        or (field.startswith(b"nx=") and field_value(field, table.getty) in lost)
    ]
    if users:
        raise TtysError(f"The class {shown(name)} is used by {listed(users)}. Change or remove those first.")
    return b"".join(record.raw for record in kept)


def lost_names(records: Sequence[Record], name: str) -> set[str]:
    """All the names that go with a class."""
    return {each for record in records if name in record.names for each in record.names}


def _replaced(records: Sequence[Record], old: Record, raw: bytes) -> bytes:
    return b"".join(raw if record is old else record.raw for record in records)
