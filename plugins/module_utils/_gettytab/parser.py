# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""gettytab as getcap(3) cuts it into records and fields, losing no byte."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.text import readable

MOST_CLASSES = 100_000
JOINT = b"\\\n"

_ESCAPE = rb"(?s)\^(.?)|\\([0-7]{1,3}|.?)"
_ESCAPED = dict(zip(b"btnfrec", b"\b\t\n\f\r\x1b:"))


class Record(NamedTuple):
    raw: bytes
    line: int
    names: tuple[str, ...] = ()  # none for blank and comment lines, which come in runs

    @property
    def is_ended(self) -> bool:
        """The library drops a record that the file ends in the middle of."""
        return self.raw.endswith(b"\n") and not self.raw.replace(JOINT, b"\0").endswith(b"\0")

    @property
    def fields(self) -> list[bytes]:
        """What stands between the colons, after the names. No escape hides a colon."""
        return joined(self.raw).split(b":")[1:]


def parse(data: bytes) -> list[Record]:
    """The records' `raw`, joined, give data back."""
    records = []
    done, line = 0, 1
    for start, end in _spans(data):
        head = joined(data[start:end]).partition(b":")[0]
        if head[:1] in (b"", b"#"):
            continue
        if start > done:
            records.append(Record(data[done:start], line))
            line += data.count(b"\n", done, start)
        records.append(Record(data[start:end], line, tuple(readable(head).split("|"))))
        line, done = line + data.count(b"\n", start, end), end
        if len(records) > 2 * MOST_CLASSES:
            break
    if sum(bool(record.names) for record in records) > MOST_CLASSES:
        raise TtysError("The file passes the limit of 100,000 classes. Check that it is the right file.")
    return [*records, Record(data[done:], line)] if done < len(data) else records


def joined(raw: bytes) -> bytes:
    text = raw.replace(JOINT, b"")
    return text[:-1] if text.endswith(b"\n") else text


def mentions(field: bytes, key: str) -> bool:
    """Whether the field sets or cancels this capability."""
    return readable(field).startswith(key) and field[len(key.encode()) :][:1] in (b"", b"=", b"#", b"@") and bool(key)


def decode(text: bytes) -> bytes:
    """A string's value, as cgetstr(3) gives it."""

    def unescape(match: re.Match[bytes]) -> bytes:
        control, escaped = match.groups()
        if control:
            return b"\x7f" if control == b"?" else bytes([control[0] & 0o37])
        if not escaped:
            return b""
        if escaped[0] in b"01234567":
            return bytes([int(escaped, 8) & 0xFF])
        return bytes([_ESCAPED.get(escaped.lower()[0], escaped[0])])

    return re.sub(_ESCAPE, unescape, text)


def number(text: bytes) -> int:
    """A number's value, as cgetnum(3) gives it: it stops at the first character that is no digit."""
    match = re.match(rb"0[xX]([0-9a-fA-F]{0,16})|0([0-7]{0,21})|([0-9]{0,19})", text)
    kind = (match and match.lastindex) or 3
    return int((match and match[kind]) or b"0", (16, 8, 10)[kind - 1])


def _spans(data: bytes) -> Iterator[tuple[int, int]]:
    """Lines are joined first, so a comment that ends in a backslash swallows the next line."""
    start = 0
    for match in re.finditer(rb"(?<!\\)\n+", data):
        yield start, match.start() + 1
        start = match.end()
    if start < len(data):
        yield start, len(data)
