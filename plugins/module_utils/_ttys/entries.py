# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Entries as getttyent(3) hands them out, and choosing among them by name."""

from __future__ import annotations

import fnmatch
import re
from collections.abc import Collection, Iterable, Iterator
from typing import Any, NamedTuple

from .._base.errors import TtysError, listed, nearest, shown
from .._base.text import valid_text
from .dialects import Dialect
from .parser import MOST_ENTRIES, Line, Settings
from .ranges import parse_range


class Entry(NamedTuple):
    name: str
    line: int
    settings: Settings

    def as_dict(self) -> dict[str, Any]:
        """The public form, which every plugin returns."""
        settings = self.settings
        options = {key[:-1]: valid_text(text) for key, text in settings.values}
        return {
            "name": self.name or None,
            "command": valid_text(settings.command) or None,
            "type": valid_text(settings.type) or None,
            "state": settings.state,
            "secure": settings.secure,
            "flags": sorted({*settings.flags, settings.type_flag} - {""}),
            "window": options.pop("window", None),
            "group": options.pop("group", None),
            "options": options,
            "comment": settings.comment or None,
            "line": self.line,
        }


def entries(lines: Iterable[Line]) -> Iterator[Entry]:
    for line in lines:
        settings = line.settings
        if settings is None or line.skipped:
            continue
        if not line.members:
            yield Entry(valid_text(line.name), line.number, settings)
            continue
        without_slot = settings.without_slot()
        for offset, name in enumerate(line.members.names()):
            yield Entry(valid_text(name), line.number, without_slot if offset else settings)


def first_named(name: str, lines: Iterable[Line]) -> Entry | None:
    """What getttynam(3) returns."""
    return next((entry for entry in entries(lines) if entry.name == name), None)


def without_dev(name: str) -> str:
    return name[len("/dev/") :] if name.startswith("/dev/") else name


def expand(name: str, dialect: Dialect) -> list[str]:
    """The entry names that a user's name stands for: itself, or the members of a range."""
    members = parse_range(name) if dialect.ranges else None
    if members and members.size > MOST_ENTRIES:
        raise TtysError(f"The name {shown(name)} stands for more than the limit of 100,000 entries. Narrow the range.")
    return members.names() if members and members.size else [name]


def spellings(name: str, known: Collection[str]) -> list[str]:
    """The known names that this one finds: /dev/ttyu0 also finds ttyu0."""
    return [other for other in dict.fromkeys((name, without_dev(name))) if other in known]


def is_pattern(term: str) -> bool:
    return any(character in term for character in "*?[")


def matching(known: Collection[str], match: Iterable[str], exclude: Iterable[str] = ()) -> set[str]:
    return _matched(known, match) - _matched(known, exclude)


def no_such_entry(name: str, known: Iterable[str]) -> str:
    near = nearest(without_dev(name), known, most=3)
    return f"No entry is named {shown(name)}." + (f" The nearest names: {listed(map(shown, near))}." if near else "")


def _matched(known: Collection[str], patterns: Iterable[str]) -> set[str]:
    found: set[str] = set()
    for pattern in patterns:
        if not is_pattern(pattern):
            found.update(spellings(pattern, known))
            continue
        try:
            for spelling in dict.fromkeys((pattern, without_dev(pattern))):
                found.update(filter(re.compile(fnmatch.translate(spelling)).match, known))
        except re.error:  # older Pythons, on [9-0]
            raise TtysError(
                f"The pattern {shown(pattern)} has a backwards range. Brackets match one character."
            ) from None
    return found
