# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Entries as getttyent(3) hands them out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from .._base.text import valid_text
from .parser import Line, Settings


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
            "enabled": settings.state != "off",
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
