# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether a change needs init or ttyflags(8) to take effect, and telling them."""

from __future__ import annotations

import os
import shlex
import signal
from typing import NamedTuple

from .._base.errors import TtysError
from .._ttys.dialects import Dialect
from .._ttys.entries import entries
from .._ttys.parser import Line
from .facts import Facts
from .terminals import terminals


class Reload(NamedTuple):
    signal_init: bool = False
    ttyflags: tuple[str, ...] = ()  # entry names


def plan_reload(facts: Facts, before: list[Line], after: list[Line]) -> Reload:
    if not facts.host.system.is_bsd or not facts.is_own or facts.is_jail:
        return Reload()
    facts = facts._replace(dialect=facts.host.dialect)
    old_flags = _line_flags(before, facts.dialect)
    return Reload(
        _sessions(before, facts) != _sessions(after, facts),
        tuple(name for name, flags in _line_flags(after, facts.dialect).items() if flags != old_flags.get(name, set())),
    )


def reload(facts: Facts, needed: Reload) -> bool:
    """Do what is needed, and say whether there was anything to do."""
    if needed == Reload():
        return False
    failures = []
    # The flags go first, so that a getty that init then starts finds its line set up.
    if needed.ttyflags:
        guard = ["--"] if needed.ttyflags[0].startswith("-") else []
        command = ["ttyflags", *guard, *needed.ttyflags]
        status, _output, errors = facts.host.run(command)
        if status != 0:
            failures.append(
                f"ttyflags failed ({errors.strip() or f'status {status}'}). Run as root: {shlex.join(command)}"
            )
    if needed.signal_init and facts.is_jail is None:
        failures.append(
            "sysctl did not say whether this is a jail, so init was not told. If it is none, run as root: kill -HUP 1"
        )
    elif needed.signal_init:
        try:
            os.kill(1, signal.SIGHUP)
        except OSError as error:
            failures.append(f"init could not be signalled ({error.strerror}). Run as root: kill -HUP 1")
    if failures:
        raise TtysError(
            "The file is changed, but not yet in effect, and running the task again will not reload it.\n"
            + "\n".join(failures)
        )
    return True


def _sessions(lines: list[Line], facts: Facts) -> list[tuple[object, ...]]:
    """All that init keeps of the lines it runs. `secure` is no part of it: login reads that afresh."""
    return sorted(
        (
            name,
            terminal.lasts,
            settings.state,
            settings.command,
            settings.get("window="),
            settings.type if facts.dialect.init_holds_type else "",
            *(flag for flag in facts.dialect.start_flags if flag in settings.flags),
        )
        for terminal in terminals(lines, facts)
        for name, _line, settings in [terminal.entry]
    )


def _line_flags(lines: list[Line], dialect: Dialect) -> dict[str, set[str]]:
    flags: dict[str, set[str]] = {}
    for entry in entries(lines) if dialect.line_flags else ():
        flags.setdefault(entry.name, set(entry.settings.flags).intersection(dialect.line_flags))
    return flags
