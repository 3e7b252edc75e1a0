# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""tidy: make an entry one clean line that reads as it did."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice

from ..._base.errors import TtysError, listed, shown
from ..._base.text import valid_text
from ..dialects import Dialect
from ..lexer import Word, fields, split_ending, words
from ..parser import Line, Settings, read_line
from .requests import Request

_MARKED_COMMENT = rb"\xef\xbb\xbf[ \t]*(?:#[^\r]*)?\r*\n?"


def marked_comment(line: Line) -> bytes | None:
    """Without its byte-order mark, a comment or blank line that the mark turned into an entry."""
    return split_ending(line.raw[3:])[0] + b"\n" if re.fullmatch(_MARKED_COMMENT, line.raw) else None


def comment_line(line: Line, dialect: Dialect) -> bytes:
    """An entry's comment as a line of its own, or nothing."""
    if not (line.settings and line.settings.comment):
        return b""
    body = split_ending(line.raw)[0]
    rest = body[max((field.end for field in fields(body + b"\n", dialect)), default=0) :]
    return b"#" + rest.partition(b"#")[2] + b"\n"


def cleaned(line: Line, request: Request, dialect: Dialect) -> Line:
    """The line without CRs, continuations and the words that the system ignores."""
    body, ending = split_ending(line.raw)
    body = body if ending == b"\n" else body.rstrip(b"\r \t")  # an earlier edit may have put a blank before the CR
    if re.search(rb"\r[ \t\r]*\S", body) or (line.members and "\r" in line.name):
        raise _refusal(line, "a CR stands inside it, and what follows may be meant as a line. Convert line ends to LF")
    body = body.replace(b"\r", b"").replace(b"\\\n", b"")
    for column, field in zip(("name", "command", "type"), fields(body + b"\n", dialect)):
        if field.unclosed and column not in request.texts:
            raise _refusal(line, f"a quote in its {column} is never closed. Name {column} and the columns after it")
    found = list(words(islice(fields(body + b"\n", dialect), 3, None), dialect))
    settings = read_line(body + b"\n", dialect).settings
    if settings is None:
        return line
    kept = _in_force(found, settings, dialect)
    if any(word.field.unclosed and word.key not in request.texts for word in kept.values()):
        raise _refusal(line, "a quote in a value is never closed. Name that value")
    pieces, position = [], 0
    for word in found:
        field = word.field
        is_kept = kept.get(word.key) is word
        end = field.end if word.key.endswith("=") else field.start + len(word.key)
        pieces.append(body[position : max(end, field.start) if is_kept else field.gap])
        position = field.end
    rest = body[position:]
    clean = b"".join(pieces) + (b" " if found and rest.startswith(b"#") else b"") + rest + b"\n"
    result = read_line(clean, dialect, line.number)
    if result.settings is None or _differences([settings, result.settings], Request({}, {}), dialect):
        raise _refusal(line, "it would read differently. Correct it by hand")
    _refuse_grant(line, result.settings, request)
    return result


def closed(line: Line, dialect: Dialect) -> Line:
    """A quote is still open if the task named the very text that it swallowed."""
    if line.settings is None or line.settings.all_read:
        return line
    result = read_line(line.raw[:-1] + b'"\n', dialect, line.number)
    if result.reading != line.reading or not (result.settings and result.settings.all_read):
        raise _refusal(line, "its open quote cannot be closed. Correct it by hand")
    return result


def refuse_disagreement(lines: Sequence[Line], request: Request, dialect: Dialect) -> None:
    read = [line for line in lines if not line.skipped] or lines
    if skipped_range := next((line for line in lines if line.skipped and line.members), None):
        raise _refusal(
            skipped_range, "the system skips this range, and would read what is left of it. Correct it by hand"
        )
    meant = [read_line(split_ending(line.raw)[0] + b"\n", dialect).settings for line in read]
    if keys := _differences([settings for settings in meant if settings], request, dialect):
        numbers = listed(str(line.number) for line in read)
        raise _refusal(read[0], f"its lines {numbers} disagree. Name {listed(keys)} in the task, to say which is right")


def _in_force(found: Sequence[Word], settings: Settings, dialect: Dialect) -> dict[str, Word]:
    """Of the words that are read, the last of each kind, unless another overrules it."""
    overruled = {*dialect.states, "insecure" if settings.secure else "secure"} - {settings.state}
    return {word.key: word for word in found if word.read and word.key not in overruled}


def _differences(all_settings: Sequence[Settings], request: Request, dialect: Dialect) -> list[str]:
    keys = [
        key.rstrip("=")
        for key in ("command", "type", "state", *dialect.keys)
        if key not in request.texts and len({settings.get(key) for settings in all_settings}) > 1
    ]
    return keys + [
        flag if flag == "secure" else f"the flag {flag}"
        for flag in dialect.flags
        if flag not in request.flags and len({flag in settings.flags for settings in all_settings}) > 1
    ]


def _refuse_grant(line: Line, new: Settings, request: Request) -> None:
    old = None if line.skipped else line.settings
    granted = []
    if "state" not in request.texts and new.state not in ("off", old and old.state):
        granted.append("state")
    if "secure" not in request.flags and new.secure and not (old and old.secure):
        granted.append("secure")
    if granted:
        why = "the system skips it or cuts it short, and in full it would grant a login or root"
        raise _refusal(line, f"{why}. Name {' and '.join(granted)} in the task")


def _refusal(line: Line, why: str) -> TtysError:
    return TtysError(f"Cannot tidy {shown(valid_text(line.name))} on line {line.number}: {why}.")
