# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a change does beyond what was asked: one refusal, and warnings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._base.errors import TtysError, listed, shown
from .._base.text import valid_text
from .._login.access import PASSWORD
from .._ttys.dialects import Dialect
from .._ttys.entries import entries
from .._ttys.parser import Line, read_line
from .terminals import Terminal


def refuse_lockout(before: Sequence[Terminal], after: Sequence[Terminal]) -> None:
    """For terminals as the text alone shows them. What depends on the host's devices is a finding, and so a warning."""
    lost = _logins(before)
    if lost and not _logins(after):
        causes = [
            f" {shown(terminal.entry.name)} {terminal.access.why if terminal.lasts else 'is off on a later line'}."
            for terminal in after
            if terminal.access.why or not terminal.lasts
        ]
        raise TtysError(
            f"This change would lock you out: no line could start a login any more (until now: {listed(lost)})."
            f"{''.join(causes[:3])} Keep one line on, or set allow_lockout: true."
        )


def lost_logins(before: Sequence[Terminal], after: Sequence[Terminal]) -> Iterator[str]:
    if not (left := _logins(after)):
        return
    if (roots := _root_logins(before)) and not _root_logins(after):
        yield (
            f"After this change root can log in on no terminal (until now: {listed(roots)}). "
            "Make sure that someone in wheel can use su, or keep one line secure."
        )
    if _has_unconditional_login(before) and not _has_unconditional_login(after):
        yield f"The remaining login lines ({listed(left)}) start only on a console. Check `sysctl kern.console`."


def kept_processes(before: Sequence[Terminal], after: Sequence[Terminal]) -> Iterator[str]:
    """For an init that lets a process live when its line changes."""
    old = {terminal.entry.name: (terminal.argv, terminal.entry.settings.get("window=")) for terminal in before}
    names = [
        terminal.entry.name
        for terminal in after
        if old.get(terminal.entry.name) not in (None, (terminal.argv, terminal.entry.settings.get("window=")))
    ]
    if names:
        yield (
            f"init leaves the old process running on {listed(map(shown, names))}, and uses the new command only when "
            "that ends. End it (pkill -t NAME), or turn the line off and on again, which also drops an old window=."
        )


def side_effects(before: list[Line], after: list[Line], dialect: Dialect) -> Iterator[str]:
    if dialect.position_is_slot and (moved := _first_shifted(before, after)):
        yield (
            f"Removing an entry shifts the utmp slots of those after it, from {shown(moved)} on, "
            "so who(1) may be wrong until the next boot. Turning a line off shifts nothing."
        )
    if newly_read := _newly_read(before, after, dialect):
        yield (
            f"The line of {shown(newly_read)} was skipped or cut short, and is now read in full, "
            "with words that the task did not name. Check it in the diff."
        )


def _logins(running: Sequence[Terminal]) -> list[str]:
    return [shown(terminal.entry.name) for terminal in running if terminal.gives_login]


def _root_logins(running: Sequence[Terminal]) -> list[str]:
    return _logins([terminal for terminal in running if terminal.root_allowed and terminal.access.kind == PASSWORD])


def _has_unconditional_login(running: Sequence[Terminal]) -> bool:
    return any(terminal.gives_login and not terminal.needs_console for terminal in running)


def _first_shifted(before: list[Line], after: list[Line]) -> str | None:
    old, new = ([entry.name for entry in entries(lines)] for lines in (before, after))
    old_position = {name: position for position, name in reversed(list(enumerate(old)))}
    return next((name for position, name in enumerate(new) if position < old_position.get(name, 0)), None)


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
