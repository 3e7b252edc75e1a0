# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Work out what a batch of items asks of each entry, before any byte changes.

Requests for one entry are merged, so a batch that ends where it began leaves the line alone.
"""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..._base.errors import TtysError, listed, shown
from ..._base.text import valid_text
from ..dialects import Dialect
from ..lexer import split_ending
from ..names import expand, is_pattern, matching, no_such_entry, spellings, without_dev
from ..parser import Line, read_line
from ..ranges import parse_range
from .requests import Item, Request
from .tidy import comment_line, refuse_disagreement

NO_REQUEST = Request({}, {})


class Target:
    """An entry, a line that the system skips, or a run of comments."""

    __slots__ = ("comment_left", "line", "name", "named", "request")

    def __init__(self, name: str, line: Line) -> None:
        self.name = name
        self.line = line
        self.request: Request | None = NO_REQUEST  # None once it is to go
        self.named = False  # asked for by name, so the system must come to read it
        self.comment_left = b""  # what stays of a duplicate that tidy removes


class Plan:
    def __init__(self, lines: list[Line], dialect: Dialect) -> None:
        self.dialect = dialect
        self.targets: list[Target] = []  # in file order; new lines have the number 0
        self.by_name: dict[str, list[Target]] = {}  # those that stay
        self.chosen_names: set[str] = set()  # by the items so far
        for line in lines:
            self._add(line)

    def apply(self, item: Item, later: Sequence[Item] = ()) -> None:
        if item.name is None:
            names = matching(self.by_name, item.match, item.exclude)
            chosen = [target for name in names for target in self.by_name[name] if not target.line.skipped]
        else:
            chosen = self._find(item.name, item.request, later)
        self.chosen_names.update(target.name for target in chosen)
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

    def merge_tidied(self) -> None:
        """Of each entry that is to be tidied, keep the first line that the system reads."""
        for namesakes in list(self.by_name.values()):
            requests = [target.request for target in namesakes if target.request and target.request.tidy]
            if requests and len(namesakes) > 1:
                refuse_disagreement([target.line for target in namesakes], requests[0], self.dialect)
                first = min(namesakes, key=lambda target: target.line.skipped)
                duplicates = [target for target in namesakes if target is not first]
                for target in duplicates:
                    comment = comment_line(target.line, self.dialect)
                    target.comment_left = b"" if comment == comment_line(first.line, self.dialect) else comment
                self._remove(duplicates)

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
                "Set tidy: true to make them one line, or delete all but one."
            )
        if unmet or request.tidy or not line.number:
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

    def _find(self, name: str, request: Request | None, later: Sequence[Item]) -> list[Target]:
        found = {member: spellings(member, self.by_name) for member in expand(name, self.dialect)}
        missing = [member for member, known in found.items() if not known]
        is_range = self.dialect.ranges and parse_range(name)
        if missing and is_pattern(name) and not is_range and (request or matching(self.by_name, [name])):
            raise TtysError(f"name: {shown(name)} is a pattern, and name takes one exact name. Use match for patterns.")
        if not missing or request is None:
            return [target for known in found.values() for spelling in known for target in self.by_name[spelling]]
        if len(missing) < len(found):
            raise TtysError(
                f"Only some members of {shown(name)} exist; {shown(missing[0])} does not. Name them one by one."
            )
        if "command" not in request.texts:
            if any(_removes(item, name) for item in later):
                return []  # the last run removed it, as this one would
            if self._is_commented_out(name):
                raise TtysError(
                    f"{shown(name)} is only commented out, and a comment is no entry. "
                    "Give command and type to add the entry, or remove the # by hand."
                )
            raise TtysError(
                f"{no_such_entry(name, self.by_name)} Correct the name, or give command to create the entry."
            )
        name = without_dev(name)
        if not name or re.search(r'[\s"#\\]', name):
            raise TtysError(
                f"name: {shown(name)} cannot name a new entry. Leave out blanks, quotes, backslashes and #."
            )
        return self._add(read_line(f"{name}\tnone\tunknown\toff\n".encode(), self.dialect))

    def _is_commented_out(self, name: str) -> bool:
        pattern = rb"(?m)^[ \t]*#+[ \t]*%s[ \t]+(?:none\s|[\"/])" % re.escape(without_dev(name).encode())
        return any(re.search(pattern, target.line.raw) for target in self.targets if target.line.settings is None)


def _removes(item: Item, name: str) -> bool:
    if item.request is not None:
        return False
    if item.name is not None:
        return without_dev(item.name) == without_dev(name)
    return bool(matching([without_dev(name)], item.match, item.exclude))
