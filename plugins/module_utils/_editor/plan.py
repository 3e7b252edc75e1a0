# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Work out what a batch of items asks of each entry, before any byte changes.

Requests for one entry are merged, so a batch that ends where it began leaves the line alone.
"""

from __future__ import annotations

import re

from .._base.errors import TtysError, listed, shown
from .._base.text import valid_text
from .._ttys.dialects import Dialect
from .._ttys.entries import expand, matching, no_such_entry, spellings, without_dev
from .._ttys.lexer import split_ending
from .._ttys.parser import Line, read_line
from .requests import Item, Request

NO_REQUEST = Request({}, {})


class Target:
    """An entry, a line that the system skips, or a run of comments."""

    __slots__ = ("line", "name", "named", "request")

    def __init__(self, name: str, line: Line) -> None:
        self.name = name
        self.line = line
        self.request: Request | None = NO_REQUEST  # None once it is to go
        self.named = False  # asked for by name, so the system must come to read it


class Plan:
    def __init__(self, lines: list[Line], dialect: Dialect) -> None:
        self.dialect = dialect
        self.targets: list[Target] = []  # in file order; new lines have the number 0
        self.by_name: dict[str, list[Target]] = {}  # those that stay
        for line in lines:
            self._add(line)

    def apply(self, item: Item) -> None:
        if item.name is None:
            names = matching(self.by_name, item.match, item.exclude)
            chosen = [target for name in names for target in self.by_name[name] if not target.line.skipped]
        else:
            chosen = self._find(item.name, item.request)
        if item.request is None:
            self._remove(chosen)
            return
        # In a range that is named as a whole, slot= is for the first member.
        texts = {key: text for key, text in item.request.texts.items() if key != "slot="}
        for_later_members = (
            item.request._replace(texts=texts) if item.name and texts != item.request.texts else item.request
        )
        merged: dict[tuple[int, int], Request] = {}
        earlier_requests = [target.request for target in chosen]  # held, so that no id is used again
        for target, earlier in zip(chosen, earlier_requests):
            request = item.request if target.name == chosen[0].name else for_later_members
            key = (id(earlier), id(request))
            if key not in merged:
                merged[key] = (earlier or NO_REQUEST).then(request)
            target.request = merged[key]
            target.named |= item.name is not None

    def needs_change(self, target: Target, offset: int) -> bool:
        """Whether a target's line must be written anew. offset is its place in a range."""
        line, request = target.line, target.request
        if request is None or request is NO_REQUEST:
            return request is None
        if offset and line.settings:
            line = line._replace(settings=line.settings.without_slot())
        unmet = request.unmet(line, self.dialect)
        namesakes = self.by_name[target.name]
        if len(namesakes) > 1 and not all(map(request.closes, unmet)):
            numbers = listed(str(other.line.number) for other in namesakes)
            raise TtysError(
                f"{shown(target.name)} is on lines {numbers}, so the change is ambiguous. "
                "Delete all but one, or give two items: state absent, then the entry as it should be."
            )
        if unmet or not line.number:
            return True
        if line.skipped:
            return target.named and all(other.line.skipped for other in namesakes)
        return target.named and not line.members and valid_text(line.name) != target.name

    def _add(self, line: Line) -> list[Target]:
        if line.settings is None:
            self.targets.append(Target("", line))
            return []
        name = line.name
        if name.endswith("\r") or not line.raw.endswith(b"\n"):
            name = read_line(split_ending(line.raw)[0] + b"\n", self.dialect).name  # as the author meant it
        names = line.members.names() if line.members and line.members.size else [name]
        added = [Target(valid_text(member), line) for member in names]
        self.targets += added
        for target in added:
            self.by_name.setdefault(target.name, []).append(target)
        return added

    def _remove(self, chosen: list[Target]) -> None:
        for target in chosen:
            target.request = None
        for name in {target.name for target in chosen}:
            staying = [target for target in self.by_name.pop(name) if target.request is not None]
            if staying:
                self.by_name[name] = staying

    def _find(self, name: str, request: Request | None) -> list[Target]:
        found = {member: spellings(member, self.by_name) for member in expand(name, self.dialect)}
        missing = [member for member, known in found.items() if not known]
        if not missing or request is None:
            return [target for known in found.values() for spelling in known for target in self.by_name[spelling]]
        if len(missing) < len(found):
            raise TtysError(
                f"Only some members of {shown(name)} exist; {shown(missing[0])} does not. Name the others apart."
            )
        if "command" not in request.texts:
            raise TtysError(
                f"{no_such_entry(name, self.by_name)} Correct the name, or give command to create the entry."
            )
        name = without_dev(name)
        if not name or re.search(r'[\s"#\\]', name):
            raise TtysError(
                f"name: {shown(name)} cannot name a new entry. Leave out blanks, quotes, backslashes and #."
            )
        return self._add(read_line(f"{name}\tnone\tunknown\toff\n".encode(), self.dialect))
