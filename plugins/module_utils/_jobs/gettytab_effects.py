# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a change of gettytab does to the lines of the ttys file beside it."""

from __future__ import annotations

from contextlib import suppress

from .._base.errors import TtysError, listed, shown
from .._base.findings import as_warnings, new_findings
from .._bsd.facts import look_at_terminals
from .._bsd.getty import reachable
from .._bsd.host import Host
from .._bsd.terminal_audit import audit_terminals
from .._bsd.terminals import terminals
from .._disk.read import read_file
from .._gettytab.classes import Gettytab
from .._ttys.dialects import Dialect
from .._ttys.parser import parse


def effects(host: Host, path: str, ttys_path: str, dialect: Dialect, old: Gettytab, new: Gettytab) -> list[str]:
    """Return warnings. Raise if a class goes that a line uses."""
    removed = old.records.keys() - new.records.keys()
    data = None
    with suppress(*(() if removed else (TtysError,))):
        data = read_file(ttys_path)
    if data is None:
        return []
    lines = parse(data, dialect)
    facts = look_at_terminals(host, ttys_path, dialect)._replace(gettytab=old)
    running = terminals(lines, facts)
    gettys = [(terminal, terminal.getty_class) for terminal in running if terminal.getty_class]
    if users := [
        f"{shown(terminal.entry.name)} (line {terminal.entry.line})" for terminal, name in gettys if name in removed
    ]:
        raise TtysError(f"The class is used by {listed(users)} of {ttys_path}. Give those another class first.")

    later = facts._replace(gettytab=new)
    was, now = list(audit_terminals(running, facts)), list(audit_terminals(terminals(lines, later), later))
    warnings = as_warnings(new_findings(was, now), ttys_path)
    classes = {name for _terminal, name in gettys}
    changed = {name for name in classes if any(old.resolve(each) != new.resolve(each) for each in reachable(name, old))}
    stale = [terminal.entry.name for terminal, name in gettys if name in changed and not terminal.obstacle]
    if stale and facts.is_live:
        from .._bsd.processes import read_processes

        if (processes := read_processes(facts)) is not None:
            busy = {word for process in processes for word in (process.tty, process.argv[-1])}
            stale = [name for name in stale if name in busy]
    if stale:
        warnings.append(
            f"A getty that waits on {listed(map(shown, stale), most=64)} keeps the old class of {path}, also through a "
            "reload, and a session there goes on. To apply the change, end the process: pkill -t NAME."
        )
    return warnings
