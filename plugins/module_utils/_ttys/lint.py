# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Syntax findings: where the system reads something other than the author plainly meant."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._base.errors import shown
from .._base.findings import Finding, raised
from .._base.text import valid_text
from .diagnose import diagnose
from .dialects import MERGE_MARKERS, MISPLACED_WORDS, Dialect
from .entries import entries
from .parser import Line


def syntax_findings(lines: list[Line], dialect: Dialect) -> list[Finding]:
    findings = [*_duplicates(lines), *_lone_carriage_return(lines)]
    findings += (finding for line in filter(_is_suspect, lines) for finding in diagnose(line, dialect))
    return sorted(findings, key=lambda finding: finding.line or 0)


def _is_suspect(line: Line) -> bool:
    """A quick test that passes every healthy line. It may hold back more than diagnose() objects to."""
    settings = line.settings
    return settings is not None and (
        line.skipped
        or not settings.all_read
        or settings.command in MISPLACED_WORDS
        or settings.type in MISPLACED_WORDS
        or not line.raw.isascii()
        or not line.raw.endswith(b"\n")
        or b"\r" in line.raw
        or ("[" in line.name and not line.members)
        or line.name.startswith(MERGE_MARKERS)
    )


def _duplicates(lines: list[Line]) -> Iterator[Finding]:
    first_line: dict[str, int] = {}
    reported = 0
    for name, number, _settings in entries(lines):
        first = first_line.setdefault(name, number)
        if first != number != reported and not name.startswith(MERGE_MARKERS):
            reported = number  # once for a range
            message = (
                f"{shown(name)} is already on line {first}. Only that line decides whether root may log in, "
                "yet every line that is on gets a process. Keep one of them, as tidy: true does."
            )
            yield raised("duplicate-name", message, name, number)


def _lone_carriage_return(lines: list[Line]) -> Iterator[Finding]:
    """Only the first: a file with such line ends has them all over, also in what is read as one comment."""
    for line in lines:
        if b"\r" in line.raw and (match := re.search(rb"\S[ \t]*\r[ \t\r]*[^\s#]", line.raw)):
            number = line.number + line.raw.count(b"\n", 0, match.start())
            message = (
                "A CR does not end a line, so the text after it is no entry of its own. Convert the line ends to LF."
            )
            yield raised("stray-character", message, valid_text(line.name) or None, number)
            return
