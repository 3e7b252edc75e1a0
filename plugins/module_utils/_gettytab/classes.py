# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""As much of gettytab(5) as it takes to tell whether a class exists and logs someone in."""

from __future__ import annotations

import re
from typing import NamedTuple

_DEEPEST_CHAIN = 32  # where cgetent(3) gives up


class GettyClass(NamedTuple):
    strings: dict[str, str]  # the capabilities al and nx; a cancelled one is ""
    fault: str | None  # why getty cannot use it


class Gettytab:
    def __init__(self, text: str) -> None:
        self._records: dict[str, list[str]] = {}
        self._resolved: dict[str, GettyClass] = {}
        self._autologin: dict[str, str | None] = {}
        # cgetent(3) joins lines first, so a comment that ends in a backslash swallows the next line.
        for record in text.replace("\\\n", "").split("\n"):
            if record and not record.startswith("#"):
                names, *capabilities = record.split(":")
                for name in names.split("|"):
                    self._records.setdefault(name, capabilities)

    def fault(self, name: str) -> str | None:
        return self._resolve(name, ()).fault

    def autologin(self, name: str) -> str | None:
        """The user whom this class logs in, at once or after a BREAK has moved on to its nx= class."""
        # getty fills every gap from `default`, even one that the class made by cancelling.
        default = self._resolve("default", ()).strings
        visited: set[str] = set()
        user = None
        while name and not user and name not in visited and name not in self._autologin:
            visited.add(name)
            strings = self._resolve(name, ()).strings
            user, name = strings.get("al") or default.get("al"), strings.get("nx") or default.get("nx", "")
        user = user or self._autologin.get(name)
        self._autologin.update(dict.fromkeys(visited, user))
        return user

    def _resolve(self, name: str, chain: tuple[str, ...]) -> GettyClass:
        """Expand tc= in place. The first mention of a capability wins."""
        if name in self._resolved:
            return self._resolved[name]
        if name not in self._records:
            return GettyClass({}, f"continues with tc={name}, which is not there" if chain else "is not there")
        if name in chain or len(chain) > _DEEPEST_CHAIN:
            return GettyClass({}, "has a tc= loop")
        strings: dict[str, str] = {}
        fault = None
        for capability in self._records[name]:
            if capability.startswith("tc="):
                included = self._resolve(capability[3:], (*chain, name))
                strings, fault = {**included.strings, **strings}, fault or included.fault
            elif match := re.match(r"(al|nx)(?:=?@|=(.*))", capability):
                strings.setdefault(match.group(1), match.group(2) or "")
        self._resolved[name] = GettyClass(strings, fault)
        return self._resolved[name]
