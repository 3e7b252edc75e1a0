# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Choosing entries by name, pattern or range."""

from __future__ import annotations

import fnmatch
import re
from collections.abc import Collection, Iterable

from .._base.errors import TtysError, listed, nearest, shown
from .dialects import Dialect
from .parser import MOST_ENTRIES
from .ranges import parse_range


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
