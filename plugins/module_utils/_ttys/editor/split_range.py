# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Rewrite a macOS range line, in as few pieces as its members' requests allow."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..dialects import Dialect
from ..parser import Line
from ..ranges import Range
from .requests import Request
from .rewrite import rewrite
from .tidy import cleaned


def split_range(line: Line, members: Range, requests: Sequence[Request | None], dialect: Dialect) -> Iterator[Line]:
    """One request for each member; None removes it."""
    is_misread = line.skipped or not line.raw.endswith(b"\n")
    if is_misread and any(request and request.tidy for request in requests):
        for each in filter(None, requests):  # every member comes to be read, so none may gain a login unasked
            cleaned(line, each, dialect)
    slot = line.settings.get("slot=") if line.settings else ""
    later_member = _with_slot(line, "", dialect)  # slot= belongs to the first member alone
    rewritten: dict[tuple[bool, int], Line] = {}
    pieces: list[tuple[Line, int, int]] = []
    follower = None  # the words of a member that could join the last piece
    for offset, request in enumerate(requests):
        if request is None:
            follower = None
            continue
        key = (offset > 0, id(request))
        if key not in rewritten:
            rewritten[key] = rewrite(later_member if offset else line, request, dialect)
        version = rewritten[key]
        if _words(version) == follower:
            pieces[-1] = (*pieces[-1][:2], offset)
            continue
        if offset and follower is None and slot.isascii() and slot.isdigit() and "slot=" not in request.texts:
            # Members before it are gone, so only a slot= of its own keeps its slot.
            version = _with_slot(version, str(int(slot) + offset), dialect)
        pieces.append((version, offset, offset))
        follower = _words(_with_slot(version, "", dialect))
    for version, start, end in pieces:
        is_whole = end - start + 1 == members.size
        yield version if is_whole else rewrite(version, Request({}, {}), dialect, members.part(start, end))


def _words(line: Line) -> tuple[list[bytes], bool]:
    return line.raw.split(), b"\r" in line.raw


def _with_slot(line: Line, slot: str, dialect: Dialect) -> Line:
    return rewrite(line, Request({"slot=": slot}, {}), dialect)
