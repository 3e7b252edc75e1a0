# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a finding is, and how findings reach the user as warnings."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

_MOST_SHOWN = 5


class Finding(NamedTuple):
    id: str
    severity: str
    line: int | None
    name: str | None
    message: str


def as_warnings(findings: Sequence[Finding], source: str) -> list[str]:
    """The first few findings, and a count of the rest."""
    shown = [f"{source}, line {finding.line}: {finding.message} [{finding.id}]" for finding in findings[:_MOST_SHOWN]]
    rest = len(findings) - _MOST_SHOWN
    return shown + ([f"{source}: {rest} more findings. ttyctl.unix.ttys_info returns them all."] if rest > 0 else [])
