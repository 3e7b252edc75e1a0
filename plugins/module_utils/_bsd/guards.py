# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a change does beyond what was asked: one refusal, and warnings."""

from __future__ import annotations

from collections.abc import Iterator

from .._base.errors import TtysError, listed, shown
from .._base.text import valid_text
from .._ttys.dialects import Dialect
from .._ttys.entries import Entry, entries, first_named
from .._ttys.parser import Line, read_line


def refuse_lockout(before: list[Line], after: list[Line]) -> None:
    if any(entry.can_start_login for entry in entries(after)):
        return
    lost = [shown(entry.name) for entry in entries(before) if entry.can_start_login]
    if lost:
        raise TtysError(
            f"This change would lock you out: no line could start a login any more (until now: {listed(lost)}). "
            "Keep one line on, or set allow_lockout: true."
        )


def side_effects(before: list[Line], after: list[Line], dialect: Dialect) -> Iterator[str]:
    console = first_named("console", before)
    if console and not console.settings.secure and not first_named("console", after):
        yield "Without a console entry, single-user mode asks for no password. Keep the entry, off and not secure."
    if dialect.position_is_slot and (moved := _first_shifted(before, after)):
        yield (
            f"Removing an entry shifts the utmp slots of those after it, from {shown(moved)} on, "
            "so who(1) may be wrong until the next boot. Turning a line off shifts nothing."
        )
    if _has_unconditional_login(before) and not _has_unconditional_login(after):
        left = [shown(entry.name) for entry in entries(after) if entry.can_start_login]
        if left:
            yield f"The remaining login lines ({listed(left)}) start only on a console. Check `sysctl kern.console`."
    if newly_read := _newly_read(before, after, dialect):
        yield (
            f"The line of {shown(newly_read)} was skipped or cut short, and is now read in full, "
            "with words that the task did not name. Check it in the diff."
        )


def _first_shifted(before: list[Line], after: list[Line]) -> str | None:
    old, new = ([entry.name for entry in entries(lines)] for lines in (before, after))
    old_position = {name: position for position, name in reversed(list(enumerate(old)))}
    return next((name for position, name in enumerate(new) if position < old_position.get(name, 0)), None)


def _has_unconditional_login(lines: list[Line]) -> bool:
    return any(entry.can_start_login and not _needs_console(entry) for entry in entries(lines))


def _needs_console(entry: Entry) -> bool:
    return entry.settings.state == "onifconsole" or "ifconsole" in entry.settings.flags


def _newly_read(before: list[Line], after: list[Line], dialect: Dialect) -> str | None:
    misread = [line for line in before if line.settings and (line.skipped or not line.raw.endswith(b"\n"))]
    if not misread:
        return None
    raws, names = {line.raw for line in after}, {line.name for line in after}
    for line in misread:
        meant = line if line.skipped else read_line(line.raw + b"\n", dialect, line.number)
        if (line.skipped or meant.reading != line.reading) and line.raw not in raws and meant.name in names:
            return valid_text(meant.name)
    return None
