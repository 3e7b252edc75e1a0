# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What is wrong with one line, in words."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from itertools import islice

from .._base.errors import listed, nearest, shown
from .._base.findings import Finding, raised
from .._base.kinds import FindingId
from .._base.text import readable, valid_text
from .dialects import EVERY_WORD, MERGE_MARKERS, MISPLACED_WORDS, Dialect
from .lexer import Word, fields, split_ending, value, words
from .parser import Line, is_too_long
from .ranges import parse_range

_TIDY = "tidy: true removes what is ignored."
# U+0091 to U+0094 are Windows-1252's typographic quotes, taken as Latin-1.
_TYPOGRAPHIC_QUOTE = re.compile("[\u2018-\u201f\x91-\x94]")


def diagnose(line: Line, dialect: Dialect) -> Iterator[Finding]:
    name = valid_text(line.name) or None
    if line.name.startswith(MERGE_MARKERS):
        message = (
            "This merge marker is read as a terminal, and both sides as entries. Keep one side and delete the markers."
        )
        yield raised("merge-conflict", message, name, line.number)
        return
    checks: dict[FindingId, Callable[[Line, Dialect], str | None]] = {
        "skipped-line": _skipped,
        "stray-character": _stray_character,
        "unclosed-quote": _unclosed_quote,
        "bad-range": _bad_range,
        "misplaced-word": _misplaced_word,
        "unknown-word": _unknown_word,
    }
    for kind, check in checks.items():
        if found := check(line, dialect):
            yield raised(kind, found, name, line.number)


def _skipped(line: Line, dialect: Dialect) -> str | None:
    if is_too_long(line.raw, dialect):
        return (
            f"{dialect.label} skips this line: it has {len(line.raw)} bytes, and the limit is {dialect.longest_line}, "
            "LF included. Shorten it, or move its comment to a line of its own."
        )
    if line.raw.endswith(b"\n"):
        return None
    if line.skipped:
        return f"{dialect.label} skips this last line because it has no LF. Add a newline, or use tidy: true."
    for field in fields(line.raw, dialect):
        if field.cut and not field.text.endswith(b"\r"):
            return (
                f"This last line has no LF, so {dialect.label} misreads {shown(readable(field.text))}: a word is lost, "
                "a value loses its last character. End the file with a newline, or use tidy: true."
            )
    return None


def _stray_character(line: Line, dialect: Dialect) -> str | None:
    for field in fields(line.raw, dialect):
        text = readable(field.text)
        if "\ufeff" in text:
            return f"A byte-order mark is read as part of {shown(text)}. Save the file without the mark."
        if "\xa0" in text:
            return f"The no-break space in {shown(text)} does not separate words. Type a plain space."
        if _TYPOGRAPHIC_QUOTE.search(re.sub('"[^"]*"', "", text)):
            return f'The typographic quote in {shown(text)} quotes nothing. Type a plain " instead.'
    settings = line.settings
    for text in (line.name, settings.command, settings.type, *dict(settings.values).values()) if settings else ():
        if text.endswith("\r"):
            return (
                f"The CR at the line's end is read as part of {shown(valid_text(text))}. "
                "Convert the line ends to LF, or use tidy: true."
            )
    return None


def _unclosed_quote(line: Line, dialect: Dialect) -> str | None:
    for field in fields(line.raw, dialect):
        if field.unclosed:
            hint = (
                f" On {dialect.label} a # cuts the line even inside quotes: write \\#."
                if dialect.escapes and b"#" in line.raw
                else ""
            )
            return f"A quote is never closed, so {shown(readable(field.text))} is read as one field. Close it.{hint}"
    return None


def _bad_range(line: Line, dialect: Dialect) -> str | None:
    name = shown(valid_text(line.name))
    if line.members:
        return (
            None
            if line.members.size
            else f"The range {name} runs backwards and yields no entry. Put the lower number first."
        )
    if dialect.ranges and "[" in line.name:
        return f"{name} is read as one literal name. A name holds one range, written like [00-07] or [0x0-0xf]."
    if parse_range(line.name):
        return f"{dialect.label} has no ranges and reads {name} as one literal name. Write a line for each terminal."
    return None


def _misplaced_word(line: Line, dialect: Dialect) -> str | None:
    body = split_ending(line.raw)[0] + b"\n"
    for column, field in zip(("command", "type"), islice(fields(body, dialect), 1, 3)):
        text = readable(value(field))
        if text in MISPLACED_WORDS:
            return (
                f"{shown(text)} stands in the {column} column, so it is read as the {column}. "
                "Fill the columns before it: none stands for no command, unknown for no type."
            )
    return None


def _unknown_word(line: Line, dialect: Dialect) -> str | None:
    # Read with its LF, or a word that is only cut off would be reported twice.
    body = split_ending(line.raw)[0] + b"\n"
    unread = (word for word in words(islice(fields(body, dialect), 3, None), dialect) if not word.read)
    first = next(unread, None)
    if first is None:
        return None
    rest = [shown(readable(word.field.text)) for word in islice(unread, 8)]
    lost = f", and {'also' if dialect.reads_on else 'so all after it:'} {listed(rest)}" if rest else ""
    return f"{dialect.label} ignores {shown(readable(first.field.text))}{lost}. {_remedy(first, dialect)} {_TIDY}"


def _remedy(word: Word, dialect: Dialect) -> str:
    if word.key in dialect.words:
        return "Put a blank before the #."
    text = readable(word.field.text.partition(b"=")[0])
    # These come from s/on/off/ and s/secure/insecure/. The nearest word would open what was meant to be closed.
    if text.startswith("off"):
        return "Did you mean off?"
    if re.fullmatch("(?:in|un|no[nt]?-?)+secure", text) and not (text == "insecure" and not dialect.has_insecure):
        return (
            "Did you mean insecure?"
            if dialect.has_insecure
            else "This system has no word insecure: just leave secure out."
        )
    near = "".join(nearest(text, dialect.words))
    if word.key in EVERY_WORD:
        other = f", or write {near}" if near and word.key != "insecure" else ""
        return f"It is another system's word. Remove it{other}."
    if near:
        return f"Did you mean {near}?" + (
            " Words are lower case and unquoted." if text != text.lower().strip('"') else ""
        )
    return "Put a command and its arguments in double quotes, and a # before a remark."
