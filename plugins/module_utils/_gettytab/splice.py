# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Splices in one class: where a capability goes, and how its value is written."""

from __future__ import annotations

import re
from collections.abc import Sequence

from .capabilities import Getty
from .classes import Value
from .parser import JOINT, Record, joined, mentions
from .requests import Request

_ESCAPES = {b"\\": b"\\\\", b"^": b"\\^", b"\n": b"\\n", b"\r": b"\\r", b"\t": b"\\t"}


def splice(record: Record, request: Request, getty: Getty) -> bytes:
    """The record as requested. It ends in LF."""
    body = record.raw[:-1] if record.is_ended else re.sub(rb"(?:\\\n?)+\Z", b"", record.raw)
    names, *fields = body.split(b":")
    for key in request.removed:
        fields = _without(fields, key)
    if request.inherit is not None:
        parents = [position for position, field in enumerate(fields) if mentions(joined(field), "tc")]
        wanted = [b"tc=" + request.inherit.encode()] if request.inherit else []
        if wanted and parents == [_end(fields) - 1]:
            fields[parents[0]] = wanted[0]
        elif [joined(fields[position]) for position in parents] != wanted:
            fields = _without(fields, "tc")
            fields = _inserted(fields, _end(fields), wanted)
    for key, value in request.values.items():
        # The first mention wins, so it must stand before any tc=.
        first = next((at for at, field in enumerate(fields) if _mentions_either(field, key, "tc")), _end(fields))
        if first < len(fields) and mentions(joined(fields[first]), key):
            fields[first] = _field(key, value, getty) + _remark(fields[first], apart=isinstance(value, (bool, str)))
        else:
            fields = _inserted(_without(fields, key), first, [_field(key, value, getty)])
    text = b":".join([names, *fields])
    return text + (b":\n" if text.endswith(b"\\") else b"\n")


def append(records: Sequence[Record], request: Request, getty: Getty) -> bytes:
    """A new class goes last, unless it would finish an unfinished class, which getty ignores so far."""
    new = splice(Record(request.name.encode() + b":\n", 0), request, getty)
    raws = [record.raw for record in records]
    if not records or records[-1].is_ended:
        return b"".join([*raws, new])
    if records[-1].names:
        return b"".join([*raws[:-1], new, raws[-1]])
    ending = b"\n" if not raws[-1].endswith(b"\\") else b" \n"
    return b"".join([*raws, ending, new])


def _mentions_either(field: bytes, *keys: str) -> bool:
    return any(mentions(joined(field), key) for key in keys)


def _remark(field: bytes, apart: bool = False) -> bytes:
    """Words after a number or a cancellation, which getty passes over. After a flag or text they need a colon."""
    found = re.fullmatch(rb"(?s)\w\w(?:#\w*|@)([ \t]+[^\s\\].*)", field)
    return (b":" if apart else b"") + found[1] if found else b""


def _without(fields: list[bytes], key: str) -> list[bytes]:
    kept = [
        _remark(field) if mentions(joined(field), key) else field
        for field in fields
        if not mentions(joined(field), key) or _remark(field)
    ]
    # Without its colon, a last field that ends in a joint or a backslash would run into the next line.
    return [*kept, b""] if fields and (not kept or kept[-1] is not fields[-1]) else kept


def _end(fields: list[bytes]) -> int:
    """After the last capability: before the closing colon, and before a CR, with or without a backslash."""
    is_closed = bool(fields) and not fields[-1].replace(JOINT, b"").strip(b" \t\r\\")
    return len(fields) - is_closed


def _inserted(fields: list[bytes], position: int, new: list[bytes]) -> list[bytes]:
    return [*fields[:position], *new, *(fields[position:] or ([b""] if new else []))]


def _field(key: str, value: Value, getty: Getty) -> bytes:
    if isinstance(value, bool):
        return key.encode() + (b"" if value else b"@")
    # A leading @ would cancel the capability.
    text = re.sub(
        rb"^@|[\\^:\x00-\x1f\x7f]", lambda match: _ESCAPES.get(match[0], b"\\%03o" % match[0][0]), str(value).encode()
    )
    return (key + getty.kinds[key]).encode() + text
