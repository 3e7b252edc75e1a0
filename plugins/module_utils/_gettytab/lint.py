# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where getty reads a gettytab otherwise than it looks in an editor."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from .._base.errors import shown
from .parser import Record


def stray_characters(data: bytes) -> Iterator[str]:
    """Those that cut a class short or hide it."""
    if data.startswith(b"\xef\xbb\xbf"):
        yield "line 1: getty reads the byte-order mark as part of a class's name. Save the file without the mark."
    if (offset := data.find(b"\r\n")) >= 0:
        yield (
            f"line {_line_at(data, offset)}: getty reads the CR of a CRLF as text, so a backslash "
            "before it does not continue the class. Convert the line ends to LF."
        )
    elif b"\r" in data and b"\n" not in data.rstrip(b"\n"):
        yield "line 1: a CR does not end a line, so getty reads the file as one. Convert the line ends to LF."
    if match := re.search(rb"(?m)^(?!#).*\\[ \t]+$", data):
        yield f"line {_line_at(data, match.start())}: a blank follows the backslash, so the class ends here. Remove it."


def oddities(data: bytes, records: Sequence[Record]) -> Iterator[str]:
    yield from stray_characters(data)
    try:
        data.decode()
    except UnicodeDecodeError as error:
        yield (
            f"line {_line_at(data, error.start)}: the file is not UTF-8. getty takes such bytes as they are, "
            "and results show them as Latin-1. Convert the file if its terminals expect UTF-8."
        )
    if records and records[-1].names and not records[-1].is_ended:
        yield (
            f"line {records[-1].line}: getty ignores the class {shown(records[-1].names[0])}, because the file ends "
            "before its newline (LF). End the file with a newline, and no backslash before it."
        )


def _line_at(data: bytes, offset: int) -> int:
    return data.count(b"\n", 0, offset) + 1
