# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""console_hardening_mend, for what stands in the ttys file. It never turns a line on or gives root a terminal."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from .._base.errors import TtysError
from .._base.text import valid_text
from .._bsd.facts import Facts
from .._bsd.terminals import Terminal, terminals
from .._editor.edit import edit
from .._editor.tidy import marked_comment
from .._gettytab.classes import Gettytab
from .._login.access import GREETER, OPEN, PASSWORD, access_findings
from .._ttys.lexer import split_ending
from .._ttys.lint import syntax_findings
from .._ttys.parser import Line, parse, read_line
from .settings import Settings
from .verdict import unaccepted

_FOR_A_PERSON = ("merge-conflict", "unclosed-quote")


def tidied(lines: list[Line], settings: Settings, facts: Facts) -> list[Line]:
    found = syntax_findings(lines, facts.dialect) if "syntax" in settings.mend else []
    # Between conflict markers, which of two lines is right is the very question.
    if not found or any(finding.id == "merge-conflict" for finding in found):
        return lines
    wanted = {finding.line for finding in unaccepted(found, settings)}
    spared = {each.line for each in found if each.id in _FOR_A_PERSON or not unaccepted([each], settings)}
    by_name: dict[str, list[Line]] = {}
    for line in lines:
        if line.settings:
            name = (
                "\ufeff" if marked_comment(line) else read_line(split_ending(line.raw)[0] + b"\n", facts.dialect).name
            )
            by_name.setdefault(valid_text(name), []).append(line)
    items = []
    for name, own in by_name.items():
        numbers = {line.number for line in own}
        item = {"name": name, "tidy": True}
        if numbers & wanted and not numbers & spared:
            with suppress(TtysError):  # what tidy refuses stays a finding
                clean = edit(own, [item], facts.dialect).lines
                items += [] if _opens(own, clean, facts) else [item]
    return edit(lines, items, facts.dialect).lines


def closed_autologins(lines: list[Line], settings: Settings, facts: Facts) -> list[Line]:
    if "autologin" not in settings.mend:
        return lines
    names = [valid_text(line.name) for line in lines if line.settings]
    items: dict[str, Mapping[str, Any]] = {}
    for terminal in terminals(lines, facts):
        name, line, _settings = terminal.entry
        if terminal.access.kind == OPEN and unaccepted(list(access_findings(terminal.access, name, line)), settings):
            # Lines that share a name can only be turned off together.
            command = next(_safe_commands(terminal, facts), None) if names.count(name) == 1 else None
            items[name] = {"name": name, "command": command} if command else {"name": name, "state": "off"}
    return edit(lines, list(items.values()), facts.dialect).lines


def _opens(before: list[Line], after: list[Line], facts: Facts) -> bool:
    old, new = (terminals(lines, facts.text_only()) for lines in (before, after))
    was_open = any(terminal.access.kind == OPEN for terminal in old)
    return any(not old or (terminal.access.kind == OPEN and not was_open) for terminal in new)


def _safe_commands(terminal: Terminal, facts: Facts) -> Iterator[str]:
    """The line's command with each class of its tc= chain that asks for a password, nearest first."""
    old, command = terminal.getty_class, terminal.entry.settings.command
    if not old or not facts.gettytab or facts.has_gettytab_db:
        return
    for name in _ancestors(old, facts.gettytab):
        pattern = rf"(getty[ \t]+'?){re.escape(old)}(?=$|[\s';])"
        new = re.sub(pattern, lambda match: match[1] + name, command)  # noqa: B023
        with suppress(TtysError):
            trial = parse(b"tty none unknown on\n", facts.dialect)
            [changed] = terminals(
                edit(trial, [{"name": "tty", "command": new}], facts.dialect).lines, facts.text_only()
            )
            if changed.access.kind in (PASSWORD, GREETER):
                yield new


def _ancestors(name: str, gettytab: Gettytab) -> list[str]:
    found = [name]
    for each in found:
        found += [parent for parent in gettytab.parents(each) if parent not in found]
    return [each for each in found[1:] if re.fullmatch(r"[\w.+-]+", each) and not gettytab.expand(each).fault]
