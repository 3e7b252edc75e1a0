# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""console_hardening_mend: syntax. It never turns a line on, gives root a terminal, or erases what the author meant."""

from __future__ import annotations

import re
from contextlib import suppress
from itertools import islice

from .._base.errors import TtysError
from .._base.text import valid_text
from .._bsd.facts import Facts
from .._bsd.terminals import terminals
from .._login.access import LoginKind
from .._ttys.dialects import Dialect
from .._ttys.editor.edit import edit
from .._ttys.editor.tidy import marked_comment
from .._ttys.lexer import fields, split_ending, words
from .._ttys.lint import syntax_findings
from .._ttys.parser import Line, read_line
from .acceptance import unaccepted
from .settings import Settings

_FOR_A_PERSON = ("merge-conflict", "unclosed-quote", "misplaced-word")


def tidied(lines: list[Line], settings: Settings, facts: Facts) -> list[Line]:
    found = syntax_findings(lines, facts.dialect) if "syntax" in settings.mend else []
    # Between conflict markers, which of two lines is right is the very question.
    if not found or any(finding.id == "merge-conflict" for finding in found):
        return lines
    wanted = {finding.line for finding in unaccepted(found, settings)}
    spared = {each.line for each in found if each.id in _FOR_A_PERSON or not unaccepted([each], settings)}
    items = []
    for name, own in _by_name(lines, facts.dialect).items():
        numbers = {line.number for line in own}
        if not numbers & wanted or numbers & spared or any(_has_lost_meaning(line, facts.dialect) for line in own):
            continue
        item = {"name": name, "tidy": True}
        with suppress(TtysError):  # what tidy refuses stays a finding
            if not _opens(own, edit(own, [item], facts.dialect).lines, facts):
                items.append(item)
    return edit(lines, items, facts.dialect).lines


def _by_name(lines: list[Line], dialect: Dialect) -> dict[str, list[Line]]:
    found: dict[str, list[Line]] = {}
    for line in lines:
        if line.settings:
            name = "\ufeff" if marked_comment(line) else read_line(split_ending(line.raw)[0] + b"\n", dialect).name
            found.setdefault(valid_text(name), []).append(line)
    return found


def _has_lost_meaning(line: Line, dialect: Dialect) -> bool:
    """Whether the system ignores words that ask for something. A mangled `insecure` asks for what holds."""
    body = split_ending(line.raw)[0] + b"\n"
    ignored = [word.field.text for word in words(islice(fields(body, dialect), 3, None), dialect) if not word.read]
    is_secure = line.settings is not None and line.settings.secure
    return any(is_secure or not re.fullmatch(rb"(?:in)+secure\r*", text) for text in ignored)


def _opens(before: list[Line], after: list[Line], facts: Facts) -> bool:
    old, new = (terminals(lines, facts.text_only()) for lines in (before, after))
    was_open = any(terminal.access.kind is LoginKind.OPEN for terminal in old)
    return any(not old or (terminal.access.kind is LoginKind.OPEN and not was_open) for terminal in new)
