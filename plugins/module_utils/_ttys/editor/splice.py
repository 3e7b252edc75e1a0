# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Splices in one line: where a column, word or comment goes, and which blanks go with it."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping
from itertools import islice

from ..dialects import Dialect
from ..lexer import Word, fields, quote, words
from ..parser import Line, read_line

COLUMNS = ("name", "command", "type")


class Splicer:
    """A line without its ending. Every step lexes it afresh, so no step depends on another's offsets."""

    def __init__(self, body: bytes, dialect: Dialect, placeholders: Mapping[str, str]) -> None:
        self.body = body
        self.dialect = dialect
        self.placeholders = placeholders  # for columns that are missing

    def read(self) -> Line:
        return read_line(self.body + b"\n", self.dialect)

    def fill_columns(self, count: int) -> int:
        """Make sure of the first `count` columns, and return where the last of them ends."""
        columns = list(islice(fields(self.body + b"\n", self.dialect), count))
        end = columns[-1].end if columns else 0
        padding = b"".join(b"\t" + self._quote(self.placeholders[column]) for column in COLUMNS[len(columns) : count])
        self.body = self.body[:end] + padding + self.body[end:]
        return end + len(padding)

    def set_column(self, column: str, text: str) -> None:
        position = COLUMNS.index(column)
        self.fill_columns(position + 1)
        for field in islice(fields(self.body + b"\n", self.dialect), position, position + 1):
            self.body = self.body[: field.start] + self._quote(text) + self.body[field.end :]

    def set_word(
        self, alternatives: Collection[str], key: str | None, text: str = "", unread_too: bool = False
    ) -> None:
        """Leave `key`, with its value, as the only one of its alternatives. None removes them all."""
        kept = None
        for word in self._words(alternatives, unread_too):
            if key and not (kept and kept.key == key and not text):
                kept = word
        new_word = (key or "").encode() + (self._quote(text, always_quote=key == "window=") if text else b"")
        body, position = bytearray(), 0
        for word in self._words(alternatives, unread_too):
            field = word.field
            body += self.body[position : field.start] + new_word if word == kept else self.body[position : field.gap]
            # Whatever hangs on a word by a CR is not part of it, and stays.
            attached = None if word.key.endswith("=") else re.search(rb"[\r\v\f]", self.body[field.start : field.end])
            position = field.start + attached.start() if attached else field.end
        self._join(bytes(body), self.body[position:])
        if key and not kept:
            self._insert(key, new_word)

    def set_comment(self, text: str) -> None:
        end = max((field.end for field in fields(self.body + b"\n", self.dialect)), default=0)
        blanks, mark, old = self.body[end:].partition(b"#")
        if not text:
            tail = b""
        elif not mark:
            tail = b"\t# " + text.encode() + (b"" if b"\\" in blanks else blanks)
        else:
            blanks = blanks.rstrip(b"\\")  # after NetBSD's \#, a backslash in the text would still count
            lead, _old_text, trail = old.partition(old.strip(b" \t")) if old.strip(b" \t") else (b" ", b"", b"")
            tail = blanks + mark + lead + text.encode() + trail
        self.body = self.body[:end] + tail

    def _words(self, keys: Collection[str], unread_too: bool) -> Iterator[Word]:
        after_columns = islice(fields(self.body + b"\n", self.dialect), len(COLUMNS), None)
        return (
            word for word in words(after_columns, self.dialect) if word.key in keys and (word.reached or unread_too)
        )

    def _insert(self, key: str, new_word: bytes) -> None:
        position, blank = self.fill_columns(len(COLUMNS)), b"\t"
        for word in words(islice(fields(self.body + b"\n", self.dialect), len(COLUMNS), None), self.dialect):
            if not word.read:
                break
            if self._rank(word.key) <= self._rank(key):
                position, blank = word.field.end, b" "
        self._join(self.body[:position] + blank + new_word, self.body[position:])

    def _join(self, edited: bytes, rest: bytes) -> None:
        # A word that touches the comment would not be read.
        self.body = edited + (b" " if rest.startswith(b"#") else b"") + rest

    def _rank(self, key: str) -> int:
        """The order of words: state, flags, values, and group= last, where it cannot stop an older reader."""
        return (key not in self.dialect.states) + key.endswith("=") + (key == "group=")

    def _quote(self, text: str, always_quote: bool = False) -> bytes:
        return quote(text.encode("utf-8", "surrogateescape"), self.dialect, always_quote)
