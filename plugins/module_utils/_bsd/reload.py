# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether a change needs init, ttyflags(8) or fresh gettys to take effect, and seeing to that."""

from __future__ import annotations

import math
import shlex
from contextlib import suppress
from typing import NamedTuple

from .._base.errors import TtysError
from .._login.sessions import last_change
from .._ttys.dialects import Dialect
from .._ttys.entries import entries
from .._ttys.parser import Line
from .checks.processes import RunningTerminals
from .facts import Facts
from .terminals import terminals

# With soft updates, UFS finishes a rename in the background, and that moves the file's ctime once more.
_SECONDS_TO_SETTLE = 1.5


class Reload(NamedTuple):
    signal_init: bool = False
    ttyflags: tuple[str, ...] = ()  # entry names
    restart_gettys: bool = False


def plan_reload(facts: Facts, before: list[Line], after: list[Line], has_new_classes: bool = False) -> Reload:
    host = facts.host
    if not (host.system.is_bsd and host.is_running and facts.is_system_file) or facts.is_jail:
        return Reload()
    facts = facts._replace(dialect=host.dialect)
    old_flags, new_flags = (_line_flags(lines, facts.dialect) for lines in (before, after))
    signal_init = _sessions(before, facts) != _sessions(after, facts)
    return Reload(
        signal_init=signal_init,
        ttyflags=tuple(name for name, flags in new_flags.items() if flags != old_flags.get(name, set())),
        restart_gettys=has_new_classes or (signal_init and facts.dialect.init_keeps_process),
    )


def reload(facts: Facts, lines: list[Line], needed: Reload) -> bool:
    """Do what is needed, and say whether there was anything to do."""
    machine, failures = facts.host.machine, []
    if needed.signal_init or needed.restart_gettys:
        _wait_until_files_are_old(facts)
    # The flags go first, so that a getty that init then starts finds its line set up.
    if needed.ttyflags:
        command = ["ttyflags", *(["--"] if needed.ttyflags[0].startswith("-") else []), *needed.ttyflags]
        output = machine.run(*command)
        if output.status != 0:
            why = output.errors.strip() or f"status {output.status}"
            failures.append(f"ttyflags failed ({why}). Run as root: {shlex.join(command)}")
    has_restarted = False
    try:
        if needed.signal_init and facts.is_jail is None:
            raise TtysError(
                "sysctl did not say whether this is a jail, so init was not told. "
                "If it is not a jail, run as root: kill -HUP 1"
            )
        if needed.signal_init:
            machine.signal(1, "HUP")
        has_restarted = needed.restart_gettys and facts.is_run_by_init and _restart_gettys(facts, lines)
    except TtysError as error:
        failures.append(str(error))
    if failures:
        raise TtysError(
            "The file is changed, but not yet in effect, and running the task again will not reload it.\n"
            + "\n".join(failures)
        )
    return needed.signal_init or bool(needed.ttyflags) or has_restarted


def _wait_until_files_are_old(facts: Facts) -> None:
    """ps counts whole seconds, so only a process of a later second is known to be newer than the files.

    No pass rests on this wait. If it is too short, the audit takes a new getty for an old one.
    """
    machine = facts.host.machine
    now = machine.now()
    settled = min(last_change(machine, [facts.gettytab_path]).time, now) + _SECONDS_TO_SETTLE
    machine.sleep(math.floor(max(now, settled)) + 1.05 - now)


def _restart_gettys(facts: Facts, lines: list[Line]) -> bool:
    pids = []
    with suppress(TtysError):  # the audit that follows says that ps gives no answer
        pids = RunningTerminals(lines, terminals(lines, facts), facts).outdated_gettys()
    for pid in pids:
        facts.host.machine.signal(pid, "TERM")
    return bool(pids)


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
