# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The parser: what a dialect's getttyent(3) reads from each line of a file."""

from __future__ import annotations

import re
import sys
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.text import exact_text, readable
from .dialects import EVERY_STATE, EVERY_WORD, Dialect
from .lexer import fields, is_whole, split_lines, take_name, value, word_key, words
from .ranges import Range, parse_range

MOST_ENTRIES = 100_000


class Settings(NamedTuple):
    """All that a line says besides its name. What is missing is the empty string."""

    command: str
    type: str
    state: str
    comment: str
    flags: tuple[str, ...]  # from the words alone
    type_flag: str
    values: tuple[tuple[str, str], ...]  # such as ("window=", "/bin/x")
    written_words: tuple[str, ...]  # every word on the line that some system knows, read or not
    all_read: bool  # no word is ignored and no quote left open

    @property
    def secure(self) -> bool:
        return "secure" in self.flags

    def get(self, key: str) -> str:
        """A value by its word ("window="), or a field by its name."""
        return dict(self.values).get(key, "") if key.endswith("=") else str(getattr(self, key))

    def without_slot(self) -> Settings:
        """The settings of a range's later members: slot= belongs to the first alone."""
        return self._replace(values=tuple(pair for pair in self.values if pair[0] != "slot="))


class Line(NamedTuple):
    raw: bytes
    number: int
    name: str = ""
    settings: Settings | None = None  # None for blank and comment lines, which come in runs
    skipped: bool = False  # the library returns nothing for it
    members: Range | None = None

    @property
    def reading(self) -> object:
        """Equal for two lines that the system cannot tell apart."""
        return self.name, self.skipped, self.settings and self.settings._replace(written_words=(), all_read=True)


def parse(data: bytes, dialect: Dialect) -> list[Line]:
    """Read a file. The lines' `raw`, joined, give data back."""
    lines = []
    number, entry_count = 1, 0
    for raw, has_entry in split_lines(data, dialect):
        line = read_line(raw, dialect, number) if has_entry else Line(raw, number)
        lines.append(line)
        number += raw.count(b"\n")
        entry_count += max(line.members.size, 1) if line.members else has_entry
        if entry_count > MOST_ENTRIES:
            raise TtysError(
                f"At line {line.number} the file passes the limit of 100,000 entries, ranges expanded. "
                "Check that it is the right file, or remove entries or narrow the range."
            )
    if lines and lines[-1].settings and _fills_buffer(data, lines[-1].raw, dialect):
        lines[-1] = lines[-1]._replace(skipped=True)
    return lines


def read_line(raw: bytes, dialect: Dialect, number: int = 0) -> Line:
    plain_name, nameless = take_name(raw)
    if plain_name:
        name, settings = exact_text(plain_name), _read_settings(nameless, dialect)
    elif first := next(fields(raw, dialect), None):
        name, settings = exact_text(value(first)), _read_settings(raw, dialect)
    else:
        return Line(raw, number)
    members = parse_range(name) if dialect.ranges else None
    skipped = (
        is_too_long(raw, dialect)
        or (dialect.unended_line == "skipped" and not raw.endswith(b"\n"))
        or (members is not None and not members.size)
    )
    return Line(raw, number, name, settings, skipped, members)


def is_too_long(raw: bytes, dialect: Dialect) -> bool:
    return dialect.longest_line is not None and len(raw) > dialect.longest_line


@lru_cache(maxsize=1024)
def _read_settings(raw: bytes, dialect: Dialect) -> Settings:
    rest = fields(raw, dialect)
    columns = list(islice(rest, 3))
    command, term_type = [exact_text(value(column)) for column in columns[1:]] + [""] * (3 - len(columns))
    type_word = word_key(columns[2]) if len(columns) == 3 else ""
    type_flag = type_word if type_word in dialect.type_flags and is_whole(columns[2], type_word) else ""

    state, last, all_read = "off", columns[-1], True
    flags: set[str] = set()
    written_words: set[str] = set()
    values: dict[str, str] = {}
    for word in words(rest, dialect):
        last, key = word.field, word.key
        if key in EVERY_WORD:
            written_words.add(key)
        if not word.read:
            all_read = False
        elif key in dialect.states:
            # Every state word but `off` only ever switches on.
            state = "off" if key == "off" else max(state, key, key=EVERY_STATE.index)
        elif key == "insecure":
            flags.discard("secure")
        elif key in dialect.flags:
            flags.add(key)
        else:
            values[key] = exact_text(value(last, len(key)))
    return Settings(
        command,
        sys.intern(term_type),
        sys.intern(state),
        readable(raw[last.end :].partition(b"#")[2].strip()),
        _shared(tuple(sorted(flags))),
        type_flag,
        tuple(sorted(pair for pair in values.items() if pair[1] and pair != ("group=", "none"))),
        _shared(tuple(sorted(written_words))),
        all_read and not last.unclosed,
    )


@lru_cache(maxsize=256)
def _shared(keys: tuple[str, ...]) -> tuple[str, ...]:
    """One object for equal tuples, which saves much memory in a large file."""
    return keys


def _fills_buffer(data: bytes, last: bytes, dialect: Dialect) -> bool:
    """The buffer keeps the size of the longest line so far. If the last line ends right at its end, it is lost."""
    if not dialect.buffer_step or last.endswith(b"\n") or (len(last) + 1) % dialect.buffer_step:
        return False
    return not re.search(rb"(?m)^.{%d}" % len(last), data[: -len(last)])
