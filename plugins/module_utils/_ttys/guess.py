# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""`dialect: auto` for a file whose system we do not know."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection

from .dialects import DIALECTS, ESCAPE, RANGE, Dialect
from .parser import Line, is_too_long, parse
from .ranges import parse_range


def guess_dialect(data: bytes, preferred: Dialect, task_words: Collection[str] = ()) -> Dialect:
    """The dialect that understands most of the file, then of the task. `preferred` wins a tie."""
    # FreeBSD's reader has no length limit and expands nothing, so it sees every line as it is written.
    lines = [line for line in parse(data, DIALECTS["freebsd"]) if line.settings]
    file_words = _count_words(lines)

    def rank(dialect: Dialect) -> tuple[int, ...]:
        known = {*dialect.words, RANGE if dialect.ranges else "", ESCAPE if dialect.escapes else ""}
        # sed puts `insecure` into any system's file, so it counts for less than a system's own words and names.
        unknown = sum(count for word, count in file_words.items() if word not in known and word != "insecure")
        pattern = dialect.typical_line
        typical = sum(1 for _match in re.finditer(b"(?m)^(?:" + pattern + b")", data)) if pattern else 0
        misread = _misread(lines, dialect)
        return (
            unknown,
            -typical,
            file_words["insecure"] > 0 and not dialect.has_insecure,
            sum(word not in known for word in task_words),
            dialect != preferred or misread > 0,
            misread,
            dialect != preferred,
        )

    return min(DIALECTS.values(), key=rank)


def _count_words(lines: list[Line]) -> Counter[str]:
    counts = Counter(word for line in lines if line.settings for word in line.settings.written_words)
    counts[RANGE] = sum(parse_range(line.name) is not None for line in lines)
    counts[ESCAPE] = sum(
        line.raw.partition(b"#")[0].rstrip(b"\n").endswith(b"\\") for line in lines if b"\\" in line.raw
    )
    return counts


def _misread(lines: list[Line], dialect: Dialect) -> int:
    """How many lines the dialect would skip or cut short."""
    count = sum(is_too_long(line.raw, dialect) for line in lines)
    if dialect.escapes:
        count += sum(
            b'\\"' in line.raw or "#" in line.settings.command.replace("\\#", "") for line in lines if line.settings
        )
    if lines and not lines[-1].raw.endswith(b"\n"):
        count += ("read", "cut", "skipped").index(dialect.unended_line)
    return count
