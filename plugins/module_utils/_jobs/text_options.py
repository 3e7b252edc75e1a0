# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ansible turns any value into text where an option takes text, so `type: off` would arrive as "False"."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .._base.errors import TtysError

_TEXT_OPTIONS = ("name", "command", "getty", "type", "window", "group", "comment", "inherit", "path", "rootdir")


def refuse_other_than_text(given: Mapping[str, Any], edits_entries: bool) -> None:
    """given holds a task's options as they were written. A number passes, since its digits are what was meant."""
    items = given["entries"] if isinstance(given.get("entries"), list) else []
    places = {"": given, **{f"Item {position} of entries: ": item for position, item in enumerate(items, 1)}}
    for place, options in places.items():
        for option in _TEXT_OPTIONS if isinstance(options, dict) else ():
            if problem := _problem(option, options.get(option), edits_entries):
                raise TtysError(f"{place}{option} takes text, {problem}")


def _problem(option: str, value: object, edits_entries: bool) -> str:
    if isinstance(value, bool):
        words = "yes, on or true" if value else "no, off or false"
        advice = ' To turn a line on or off, use state. To remove a value, give "".' if edits_entries else ""
        return f"and YAML reads a bare {words} as a boolean. If you mean the word, put it in quotes.{advice}"
    if not isinstance(value, (list, dict)):
        return ""
    kind = "a list" if isinstance(value, list) else "a mapping"
    if option == "name" and edits_entries:
        return f"not {kind}. To choose several entries, use match."
    return f"not {kind}. Write the whole value as one text, in quotes."
