# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Bytes to lines and fields, losing nothing, and values back to bytes."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .dialects import Dialect

_ENTRY_LINE = re.compile(rb"^[ \t\r\v\f]*[^\s#].*\n?", re.MULTILINE)
_PLAIN_NAME = re.compile(rb'[^\s"#\\]+(?=[ \t])')
_BLANKS = re.compile(rb"[ \t]*")
# A field is a run of pieces. Repeating this in the pattern would cost memory for every piece of a long line.
_PIECE = re.compile(rb'[^ \t#"]+|"(.*?)(?:(?<!\\)(")|\Z)')
_WORD = re.compile(rb"[a-z]+(?:=|(?=[\r\v\f])|\Z)")


class Field(NamedTuple):
    """A column or word, and where it stands in its line."""

    gap: int  # where the blanks before it start
    start: int
    end: int
    text: bytes  # with its quotes
    space_follows: bool  # white space follows
    cut: bool  # the library drops its last byte
    unclosed: bool


class Word(NamedTuple):
    field: Field
    key: str  # "secure", "window=", or "" for what no library could take for a word
    reached: bool  # no unknown word has stopped the library before it
    read: bool


def split_lines(data: bytes, dialect: Dialect) -> Iterator[tuple[bytes, bool]]:
    """Yield all of data: (a line that may hold an entry, True) or (a run of blank and comment lines, False)."""
    position = 0
    while match := _ENTRY_LINE.search(data, position):
        start, end = match.span()
        if start > position:
            yield data[position:start], False
        last_start = start
        while dialect.escapes and end < len(data) and _is_continued(data[last_start:end]):
            last_start, end = end, data.find(b"\n", end) + 1 or len(data)
        yield data[start:end], True
        position = end
    if position < len(data):
        yield data[position:], False


def fields(raw: bytes, dialect: Dialect) -> Iterator[Field]:
    """The fields of one line, up to its comment. Lazy, so that a very long line needs little memory."""
    ended = raw.endswith(b"\n")
    text, offsets = _unescape(raw) if dialect.escapes else (raw[:-1] if ended else raw, range(len(raw)))
    end_is_space = ended or dialect.unended_line != "cut"
    start, gap = len(text) - len(text.lstrip()), 0
    while piece := _PIECE.match(text, start):
        while following := _PIECE.match(text, piece.end()):
            piece = following
        stop = piece.end()
        end = offsets[stop - 1] + 1
        if dialect.escapes and raw[end - 1 : end] == b"\\":
            end += 1
        at_end = stop == len(text)
        space_follows = end_is_space if at_end else text[stop : stop + 1] != b"#"
        yield Field(
            gap,
            offsets[start],
            end,
            text[start:stop],
            space_follows,
            at_end and not space_follows,
            piece.lastindex == 1,
        )
        blanks = _BLANKS.match(text, stop)
        start, gap = blanks.end() if blanks else stop, end


def words(after_columns: Iterator[Field], dialect: Dialect) -> Iterator[Word]:
    known = dialect.words
    reached = True
    for field in after_columns:
        key = word_key(field)
        read = reached and key in known and (key.endswith("=") or is_whole(field, key))
        yield Word(field, key, reached, read)
        reached = reached and (read or dialect.reads_on)


def word_key(field: Field) -> str:
    match = _WORD.match(field.text)
    return match.group().decode() if match else ""


def is_whole(field: Field, key: str) -> bool:
    """A word counts only if white space follows it. A CR, which stays in the field, will do."""
    return field.space_follows or len(field.text) > len(key)


def value(field: Field, skip: int = 0) -> bytes:
    """What the library makes of a field, after its first `skip` bytes."""
    text = field.text[skip:]
    plain = text
    if b'"' in text:
        unquoted = bytearray()
        for piece in _PIECE.finditer(text):
            unquoted += piece.group() if piece.lastindex is None else piece.group(1).replace(b'\\"', b'"')
        plain = bytes(unquoted)
    if field.cut:
        return plain[:-1] if plain else text  # with nothing to drop, even the quotes stay
    return plain


def quote(text: bytes, dialect: Dialect, always_quote: bool = False) -> bytes:
    """Write a value so that the library reads it back."""
    if always_quote or not text or any(byte in b' \t#"' for byte in text):
        text = b'"' + text.replace(b'"', b'\\"') + b'"'
    return text.replace(b"\\", b"\\\\").replace(b"#", b"\\#") if dialect.escapes else text


def take_name(raw: bytes) -> tuple[bytes, bytes]:
    """A plainly written name, and the line with - in its place. Otherwise no name, and the line as it is.

    Most lines of a file differ only in the name, so a cache can answer for the rest.
    """
    match = _PLAIN_NAME.match(raw)
    return (match.group(), b"-" + raw[match.end() :]) if match else (b"", raw)


def split_ending(raw: bytes) -> tuple[bytes, bytes]:
    """A line's body and its ending, which is made to end in LF."""
    unended = raw[:-1] if raw.endswith(b"\n") else raw
    body = unended.rstrip(b"\r")
    return body, unended[len(body) :] + b"\n"


def _is_continued(physical_line: bytes) -> bool:
    unescaped = physical_line.replace(b"\\\\", b"").replace(b"\\#", b"")
    return unescaped.endswith(b"\\\n") and b"#" not in unescaped


def _unescape(raw: bytes) -> tuple[bytes, Sequence[int]]:
    """The line as fparseln(3) hands it on, and where in raw each of its bytes starts."""
    if b"\\" not in raw:
        return raw.partition(b"#")[0].rstrip(b"\n"), range(len(raw))
    text, offsets = bytearray(), array("I")
    position = 0
    for special in re.finditer(rb"\\(.)|\\\n?|([#\n]|\Z)", raw):
        text += raw[position : special.start()]
        offsets.extend(range(position, special.start()))
        if special.lastindex == 2:
            break
        if special.lastindex == 1:
            text += special.group(1)
            offsets.append(special.start())
        position = special.end()
    return bytes(text), offsets
