# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which system this is, and which ttys file is its own."""

from __future__ import annotations

import os
import platform
import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from .._ttys.dialects import DIALECTS, FREEBSD_10, Dialect

_TTYS = "/etc/ttys"
_JAIL_SYSCTLS = ("security.jail.jailed", "jail.jailed")  # FreeBSD's name and DragonFly's


class System(NamedTuple):
    dialect: str
    is_bsd: bool = False  # init reads the file, and reads it again on SIGHUP
    file_is_known: bool = True  # its own file is always in its own dialect
    ignores_file: bool = False
    machine_file: bool = False  # /etc/ttys.MACHINE comes first
    has_jails: bool = False
    hides_hashes: bool = False  # getpwnam(3) does not show them


# By the name that uname(1) prints.
_SYSTEMS = {
    "FreeBSD": System("freebsd", is_bsd=True, has_jails=True),
    "MidnightBSD": System("freebsd", is_bsd=True, has_jails=True),
    "DragonFly": System("dragonfly", is_bsd=True, has_jails=True),
    "NetBSD": System("netbsd", is_bsd=True, machine_file=True),
    "Minix": System("netbsd", is_bsd=True, machine_file=True),
    "OpenBSD": System("openbsd", is_bsd=True, hides_hashes=True),
    "Darwin": System("macos", ignores_file=True),
    "GNU": System("glibc", file_is_known=False),
}
_OTHER = System("glibc", file_is_known=False, ignores_file=True)


class Host(NamedTuple):
    name: str
    release: str
    machine: str
    run: Callable[[list[str]], tuple[int, str, str]]  # a system program: status, output, errors

    @property
    def system(self) -> System:
        return _SYSTEMS.get(self.name, _OTHER)

    @property
    def dialect(self) -> Dialect:
        if self.name == "FreeBSD" and re.match(r"(?:[1-9]|10)\.", self.release):
            return FREEBSD_10 if re.match(r"9\.3|10\.", self.release) else DIALECTS["freebsd9"]
        return DIALECTS[self.system.dialect]

    @property
    def ttys_path(self) -> str:
        for_machine = f"{_TTYS}.{self.machine}"
        return for_machine if self.system.machine_file and os.path.exists(for_machine) else _TTYS

    def owns(self, path: str) -> bool:
        return os.path.realpath(path) == os.path.realpath(self.ttys_path)

    def overlooks(self, path: str) -> bool:
        """Whether path is /etc/ttys on a host that opens another file."""
        return os.path.realpath(path) == os.path.realpath(_TTYS) and not self.owns(path)

    def knows_dialect_of(self, path: str) -> bool:
        return self.system.file_is_known and self.owns(path)

    def dialect_for(self, path: str, data: bytes, asked: str, task_words: Collection[str] = ()) -> Dialect:
        if asked in ("auto", self.dialect.name) and self.knows_dialect_of(path):
            return self.dialect
        if asked != "auto":
            return DIALECTS[asked]
        from .._ttys.guess import guess_dialect  # a BSD's own file never needs it

        return guess_dialect(data, DIALECTS[self.dialect.name], task_words)

    def misreadings(self, path: str, dialect: Dialect) -> list[str]:
        """Where a task's path or dialect is not what this host goes by."""
        if self.overlooks(path):
            return [f"This host reads {self.ttys_path}, not {path}. Leave path out to use the file that counts."]
        if self.knows_dialect_of(path) and dialect != self.dialect:
            return [f"This host reads {path} as {self.dialect.name}, not as {dialect.name}. Leave dialect out."]
        return []

    def sysctl(self, key: str) -> str | None:
        status, output, _errors = self.run(["sysctl", "-n", key])
        return output.strip() if status == 0 and output.strip() else None

    def is_jail(self) -> bool | None:
        """None if the system should have answered and did not."""
        if not self.system.has_jails:
            return False
        for key in _JAIL_SYSCTLS:
            if (answer := self.sysctl(key)) is not None:
                return answer != "0"
        return None


def _run_nothing(command: list[str]) -> tuple[int, str, str]:
    return 127, "", f"{command[0]} is not run on the controller"


def this_host(run: Callable[[list[str]], tuple[int, str, str]] = _run_nothing) -> Host:
    return Host(platform.system(), platform.release(), platform.machine(), run)
