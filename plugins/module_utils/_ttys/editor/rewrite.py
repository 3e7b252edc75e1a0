# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Make one line say what is requested, changing as few bytes as that takes, and read it back."""

from __future__ import annotations

from functools import lru_cache

from ..._base.errors import TtysError, shown
from ..._base.text import valid_text
from ..dialects import Dialect
from ..lexer import split_ending, take_name
from ..parser import Line, read_line
from .requests import Request
from .splice import COLUMNS, Splicer
from .tidy import cleaned, closed, marked_comment

_PLACEHOLDERS = {"command": "none", "type": "unknown"}


def rewrite(line: Line, request: Request, dialect: Dialect, name: str | None = None) -> Line:
    """The line as requested, under a new name if one is given. It ends in LF."""
    if request.tidy:
        if comment := marked_comment(line):
            return Line(comment, line.number)
        line = cleaned(line, request, dialect)
    # Only console is edited differently for its name.
    plain_name, nameless = (b"", line.raw) if name or line.name == "console" else take_name(line.raw)
    raw, problem = _attempt(nameless, request, dialect, name)
    if problem:
        where = f" on line {line.number}" if line.number else ""
        raise TtysError(f"Cannot write {shown(valid_text(line.name))}{where}: {problem}")
    result = read_line(plain_name + raw[1:] if plain_name else raw, dialect, line.number)
    # The change itself can leave a word against a comment.
    return cleaned(closed(result, dialect), request, dialect) if request.tidy else result


@lru_cache(maxsize=256)
def _attempt(raw: bytes, request: Request, dialect: Dialect, name: str | None) -> tuple[bytes, str | None]:
    """The new line, and why it will not do."""
    body, ending = split_ending(raw)
    splicer = Splicer(body, dialect, {**_PLACEHOLDERS, **request.texts})
    before = splicer.read(), read_line(body + ending, dialect)
    if name is not None:
        splicer.set_column("name", name)
    # Columns go first, because the type can settle a flag.
    for key in request.unmet(before[0], dialect):
        if key in COLUMNS:
            splicer.set_column(key, request.texts[key])
    for key in request.unmet(splicer.read(), dialect):
        _apply(splicer, key, request)

    def read_back(new: bytes) -> tuple[bytes, str | None]:
        return new, _problem(read_line(new, dialect), name or before[0].name, before, request, dialect)

    new, problem = read_back(splicer.body + ending)
    if not problem or ending == b"\n":
        return new, problem
    # The CR has become part of a column or value. A blank keeps it out.
    splicer.fill_columns(len(COLUMNS))
    return read_back(splicer.body + b" " + ending)


def _apply(splicer: Splicer, key: str, request: Request) -> None:
    if key == "state":
        splicer.set_word(splicer.dialect.states, request.texts[key])
    elif key == "comment":
        splicer.set_comment(request.texts[key])
    elif key.endswith("="):
        splicer.set_word([key], key if request.texts[key] else None, request.texts[key])
    elif key == "secure" and splicer.dialect.has_insecure:
        splicer.set_word(
            ["secure", "insecure"], "secure" if request.flags[key] else "insecure", unread_too=not request.flags[key]
        )
    elif key in request.flags:
        splicer.set_word(
            [key], key if request.flags[key] else None, unread_too=key == "secure" and not request.flags[key]
        )


def _problem(result: Line, name: str, before: tuple[Line, Line], request: Request, dialect: Dialect) -> str | None:
    """Why the result will not do. What the request does not name must read as before, with or without a CR."""
    old = [line.settings for line in before if line.settings]
    new = result.settings
    if new is None or not old or result.name != name:
        return "its name would be read differently afterwards. Correct the line by hand."
    for key in request.unmet(result, dialect):
        if key == new.type_flag:
            return f"the flag {key} comes from its type. Change type to remove the flag."
        if request.texts.get(key, "").endswith("\\") and key != "comment":
            return f"{key.rstrip('=')} ends in a backslash, which would swallow the closing quote. Remove it."
        return f"{key.rstrip('=')} would not be read as the task asks. Look for an unclosed quote or a stray character."
    changed = [
        flag for flag in dialect.flags if flag not in request.flags and (flag in new.flags) != (flag in old[0].flags)
    ]
    for key in ("command", "type", "state", "comment", *dialect.keys):
        if key not in request.texts and new.get(key) not in (
            old[0].get(key),
            old[-1].get(key),
            old[0].get(key) or _PLACEHOLDERS.get(key),
        ):
            changed.append(key.rstrip("="))
    if changed:
        return (
            f"that would also change {changed[0]}, which the task does not set. Set it too, or edit the line by hand."
        )
    return None
