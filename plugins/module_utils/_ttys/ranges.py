# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Names such as tty[00-07] and ttyq[0x0-0xf], which macOS expands."""

from __future__ import annotations

import re
from typing import NamedTuple

# No line that macOS reads has more digits, and int() is slow on, or refuses, far longer numbers.
_RANGE = r"(?is)([^\[]*)\[(0x|)([0-9a-f]{1,1023})-\2([0-9a-f]{1,1023})\]([^\]]*)"


class Range(NamedTuple):
    prefix: str
    hex_mark: str
    width: int
    first: int
    last: int
    suffix: str

    @property
    def size(self) -> int:
        return max(0, self.last - self.first + 1)

    def names(self) -> list[str]:
        return [self.part(offset, offset) for offset in range(self.size)]

    def part(self, start: int, end: int) -> str:
        """The name that stands for the members from start to end, counted from 0."""
        low, high = (
            format(self.first + offset, f"0{self.width}{'x' if self.hex_mark else 'd'}") for offset in (start, end)
        )
        middle = low if start == end else f"[{self.hex_mark}{low}-{self.hex_mark}{high}]"
        return self.prefix + middle + self.suffix


def parse_range(name: str) -> Range | None:
    match = re.fullmatch(_RANGE, name) if "[" in name else None
    if not match:
        return None
    prefix, hex_mark, low, high, suffix = match.groups()
    if not hex_mark and not (low + high).isdigit():
        return None
    base = 16 if hex_mark else 10
    return Range(prefix, hex_mark, len(low), int(low, base), int(high, base), suffix)
