# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""console_hardening_mend: autologin. The line keeps its login, its speed and all else."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from .._base.errors import TtysError
from .._bsd.facts import Facts
from .._bsd.getty import reachable
from .._bsd.terminals import Terminal, classes_of, terminals
from .._gettytab.classes import Gettytab, Value
from .._gettytab.edit import edit as edit_classes
from .._gettytab.parser import parse
from .._gettytab.requests import Request
from .._login.access import LoginKind, access_findings
from .._ttys.editor.edit import edit
from .._ttys.parser import Line
from .acceptance import unaccepted
from .settings import Settings

_WAYS_IN = ("al", "lo", "pp", "pl", "iM", "nx", "ab", "ps")


class Files(NamedTuple):
    lines: list[Line]
    facts: Facts  # with the gettytab


def closed_autologins(files: Files, settings: Settings) -> Files:
    if "autologin" not in settings.mend:
        return files
    for name in dict.fromkeys(terminal.name for terminal in _open(files)):
        # Mending one line can have closed this one too, and a window= can hide a second way in.
        while terminal := next(
            (each for each in _open(files) if each.name == name and _is_wanted(each, settings)), None
        ):
            mended = next((each for each in _ways_to_close(terminal, files) if _is_sound(each, files, settings)), None)
            if mended is None or _causes(mended, name) == _causes(files, name):
                break  # it stays a finding
            files = mended
    return files


def _open(files: Files) -> list[Terminal]:
    return [terminal for terminal in terminals(files.lines, files.facts) if terminal.access.kind is LoginKind.OPEN]


def _causes(files: Files, name: str) -> list[str]:
    return [terminal.access.why for terminal in _open(files) if terminal.name == name]


def _is_wanted(terminal: Terminal, settings: Settings) -> bool:
    findings = list(access_findings(terminal.access, terminal.name))
    return not terminal.access.by_settings and bool(unaccepted(findings, settings))


def _is_sound(mended: Files, files: Files, settings: Settings) -> bool:
    """Whether each line that is meant to be open keeps its class as it is."""
    old, new = files.facts.gettytab, mended.facts.gettytab
    kept = [each.getty_class for each in _open(files) if each.getty_class and not _is_wanted(each, settings)]
    if old is None or new is None:
        return True
    return all(old.resolve(each) == new.resolve(each) for name in kept for each in reachable(name, old))


def _ways_to_close(terminal: Terminal, files: Files) -> Iterator[Files]:
    """From the least change to the most."""
    capability, name, table = terminal.access.capability, terminal.getty_class, classes_of(files.facts)
    if capability in ("", "window"):
        with suppress(TtysError):
            yield _edited(files, terminal, {"window": ""} if capability else {"state": "off"})
        return
    if name is None or table is None or files.facts.has_gettytab_db:
        return
    for ancestor in _ancestors(name, table):
        with suppress(TtysError):
            moved = _with_class(files, terminal, ancestor)
            if not _way_in(moved, terminal) and _differs_only_in_ways_in(name, ancestor, table):
                yield moved
    if files.facts.gettytab is None:
        return
    with suppress(TtysError):
        yield _without_ways_in(files, terminal, name)
    with suppress(TtysError):
        copy = f"{name}.login"
        while copy in table.records:
            copy += "+"
        with_copy = _with_request(files, Request(copy, False, {}, (), inherit=name))
        yield _without_ways_in(_with_class(with_copy, terminal, copy), terminal, copy)


def _way_in(files: Files, terminal: Terminal) -> str:
    """The capability through which the terminal is still open."""
    return next((each.access.capability for each in _open(files) if each.name == terminal.name), "")


def _differs_only_in_ways_in(name: str, ancestor: str, table: Gettytab) -> bool:
    own, other = table.resolve(name), table.resolve(ancestor)
    return all(own.get(key) == other.get(key) or (key in _WAYS_IN and key not in other) for key in {*own, *other})


def _without_ways_in(files: Files, terminal: Terminal, name: str) -> Files:
    for _round in _WAYS_IN:
        capability, table = _way_in(files, terminal), files.facts.gettytab
        if capability not in _WAYS_IN or table is None:
            break
        # A class that getty ignores leaves all to `default`.
        for holder in ("default",) if table.expand(name).fault else (name, "default"):
            files = _without_capability(files, holder, capability)
    return files


def _without_capability(files: Files, name: str, capability: str) -> Files:
    def has_it() -> bool:
        table = files.facts.gettytab
        return table is not None and table.expand(name).values.get(capability, False) is not False

    if has_it():
        files = _with_request(files, Request(name, False, {}, (capability,), None))
    cancelled: Mapping[str, Value] = {capability: False}  # for what still comes through tc=
    return _with_request(files, Request(name, False, cancelled, (), None)) if has_it() else files


def _with_request(files: Files, request: Request) -> Files:
    table, data = files.facts.gettytab, files.facts.gettytab_data
    if table is None or data is None:
        return files
    return files._replace(facts=files.facts.with_gettytab(edit_classes(parse(data), request, table.getty)))


def _with_class(files: Files, terminal: Terminal, name: str) -> Files:
    pattern = rf"(getty[ \t]+'?){re.escape(terminal.getty_class or '')}(?=$|[\s';])"
    command, count = re.subn(pattern, lambda match: match[1] + name, terminal.entry.settings.command)
    if not count:
        raise TtysError("A script chooses the class.")
    return _edited(files, terminal, {"command": command})


def _edited(files: Files, terminal: Terminal, options: Mapping[str, Any]) -> Files:
    return files._replace(lines=edit(files.lines, [{"name": terminal.name, **options}], files.facts.dialect).lines)


def _ancestors(name: str, gettytab: Gettytab) -> list[str]:
    found = [name]
    for each in found:
        found += [parent for parent in gettytab.parents(each) if parent not in found]
    return [each for each in found[1:] if re.fullmatch(r"[\w.+-]+", each) and not gettytab.expand(each).fault]
