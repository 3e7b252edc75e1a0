# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Compare the processes on the terminals with the file."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from .._base.errors import shown
from .._base.findings import Finding, not_checked
from .._login.access import BROKEN, OPEN, PASSWORD, UNKNOWN
from .._login.programs import GETTYS, SHELLS, follow
from .._ttys.entries import entries
from .._ttys.parser import Line
from .facts import Facts
from .processes import Process
from .terminals import Terminal, context_of

_RELOAD = "Run as root: kill -HUP 1"
_PSEUDO_TERMINAL = r"pts/|tty[p-tw-zP-T]\w$"


def differences(
    lines: list[Line], running: Sequence[Terminal], facts: Facts, processes: Sequence[Process] | None
) -> Iterator[Finding]:
    if processes is None:
        yield not_checked("What runs on the terminals was not checked: ps gave no answer. Check that it runs.")
        return
    numbers = {entry.name: entry.line for entry in entries(lines)}
    by_name: dict[str, list[Terminal]] = {}
    for terminal in running:
        by_name.setdefault(terminal.entry.name, []).append(terminal)
    found: dict[str, list[Process]] = {}
    for process in processes:
        # A getty that waits for carrier has no terminal yet, but init gave it the name.
        is_named = len(process.argv) > 1 and (process.program in GETTYS or process.argv[-1] in numbers)
        name = process.argv[-1] if is_named and process.argv[-1] != "-" else process.tty
        is_ours = process.program in (*GETTYS, "login") or name in by_name or not re.match(_PSEUDO_TERMINAL, name)
        if name and is_ours:
            found.setdefault(name, []).append(process)
    for name in dict.fromkeys([*by_name, *found]):
        if difference := _difference(name, by_name.get(name, []), found.get(name, []), facts):
            message, doubt = difference
            yield Finding("not-in-effect", "warning", numbers.get(name), name, f"{shown(name)} {message}", doubt)


def _difference(name: str, lines: list[Terminal], processes: list[Process], facts: Facts) -> tuple[str, bool] | None:
    """The rest of a message, and whether a way in that the file has closed may still be open."""
    end_it = f"{_RELOAD}, and if the process stays, end it: pkill -KILL -t {name}"
    if not processes:
        is_due = any(line.gives_login and line.access.getty and _is_certain(line, facts) for line in lines)
        return (f"is on, but nothing runs on it. {_RELOAD}", False) if is_due else None
    if not lines:
        return f"is off in the file, but {_shown(processes[0])} still runs on it. {end_it}", True
    for process in processes:
        if any(_belongs(process, line) for line in lines):
            continue
        if process.unprompted:
            return f"has a session that began without a password, before the files last changed. {end_it}", True
        is_harmless = process.program in GETTYS and follow(process.argv, context_of(facts)).kind in (PASSWORD, BROKEN)
        return f"runs {_shown(process)}, which is not the command in the file. {end_it}", not is_harmless
    return None


def _is_certain(line: Terminal, facts: Facts) -> bool:
    return not line.needs_console or (facts.consoles is not None and line.entry.name in facts.consoles)


def _belongs(process: Process, line: Terminal) -> bool:
    """Whether this line's command can have led to the process."""
    command, access = " ".join(process.argv), line.access
    if process.program in GETTYS and access.getty:
        return process.argv[1:] == access.getty[1:]
    if command.endswith(" ".join(" ".join(line.argv).split())) or (
        access.kind in (OPEN, UNKNOWN) and process.program not in GETTYS
    ):
        return True
    if process.unprompted or process.program in (*GETTYS, "su") or process.argv[-1] == line.entry.name:
        return access.kind == UNKNOWN
    # login may have made way for the user's shell, whose name then starts with a dash.
    return process.argv[0].startswith("-") or process.program not in SHELLS


def _shown(process: Process) -> str:
    return shown(" ".join(process.argv))
