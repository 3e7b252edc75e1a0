# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""login.access, by which pam_login_access refuses an account on a terminal."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from ..._machine.files import read_text
from ..._machine.interface import Machine
from ..accounts import Account

_LONGEST_LINE = 1022  # without its LF; the module skips a longer one


class Row(NamedTuple):
    permits: bool
    users: Sequence[str]
    terminals: Sequence[str]


class LoginAccess(NamedTuple):
    path: str
    rows: Sequence[Row]
    is_freebsd: bool  # whose module wants ALL, EXCEPT and LOCAL in capitals, and counts an account's primary group
    has_bare_groups: bool  # a group's name counts without parentheses

    def refuses(self, account: Account | None, terminal: str) -> bool:
        """The first matching row decides. Whoever a netgroup or a directory might admit is not refused."""
        for row in self.rows:
            is_there = self._in_list(row.terminals, lambda word: self._is_terminal(word, terminal))
            is_them = self._in_list(row.users, lambda word: self._is_user(word, account))
            if row.permits and False not in (is_there, is_them):
                return False
            if is_there and is_them:
                return True
        return False

    def _in_list(self, words: Sequence[str], matches: Callable[[str], bool | None]) -> bool | None:
        """a EXCEPT b EXCEPT c is a, without what is in b and not in c. None if it cannot be told."""
        parts: list[set[bool | None]] = [set()]
        for word in words:
            if self._keyword(word) == "EXCEPT":
                parts.append(set())
            else:
                parts[-1].add(matches(word))
        found: bool | None = False
        for part in reversed(parts):
            is_exception = found
            if is_exception or part <= {False}:
                found = False
            elif True in part and is_exception is False:
                found = True
            else:
                found = None
        return found

    def _is_terminal(self, word: str, terminal: str) -> bool | None:
        if word.startswith("@"):
            return None
        keyword = self._keyword(word)
        return keyword == "ALL" or word.lower() == terminal.lower() or (keyword == "LOCAL" and "." not in terminal)

    def _is_user(self, word: str, account: Account | None) -> bool | None:
        if self._keyword(word) == "ALL":
            return True
        if account is None or word.startswith("@"):
            return None
        if self.is_freebsd and word[0] + word[-1] == "()":
            return word[1:-1] in account.groups
        groups = account.groups if self.is_freebsd else account.secondary_groups
        return word.lower() == account.name.lower() or (self.has_bare_groups and word in groups)

    def _keyword(self, word: str) -> str:
        return word if self.is_freebsd else word.upper()


def read_login_access(machine: Machine, arguments: Sequence[str], is_freebsd: bool) -> LoginAccess:
    """arguments are those of the module in PAM's rule. Only FreeBSD's takes any."""
    options = {name: value for name, _mark, value in (word.partition("=") for word in arguments) if is_freebsd}
    path = options.get("accessfile") or "/etc/login.access"
    rows = _rows(read_text(machine, path) or "", options.get("fieldsep") or ":", options.get("listsep") or ", \t")
    return LoginAccess(path, list(rows), is_freebsd, has_bare_groups="nodefgroup" not in options)


def _rows(text: str, field_separators: str, list_separators: str) -> Iterator[Row]:
    for line in text.split("\n")[:-1]:  # a last line without LF is skipped
        fields = _split(line.rstrip(), field_separators)
        if len(line) <= _LONGEST_LINE and len(fields) == 3 and fields[0][0] in "+-":
            yield Row(line[0] == "+", _split(fields[1], list_separators), _split(fields[2], list_separators))


def _split(text: str, separators: str) -> list[str]:
    return re.findall(f"[^{re.escape(separators)}]+", text)
