# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which system this is, and which ttys file it boots with."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Literal, NamedTuple

from .._machine.files import exists
from .._machine.interface import Machine
from .._ttys.dialects import DIALECTS, FREEBSD_10, Dialect
from .._ttys.guess import guess_dialect

TTYS, GETTYTAB = "/etc/ttys", "/etc/gettytab"
_JAIL_SYSCTLS = ("security.jail.jailed", "jail.jailed")  # FreeBSD's name and DragonFly's


class System(NamedTuple):
    dialect: str
    is_bsd: bool = False  # init reads the file, and reads it again on SIGHUP
    file_is_known: bool = True  # its /etc/ttys is always in its dialect
    ignores_file: bool = False
    machine_file: bool = False  # /etc/ttys.MACHINE comes first
    has_jails: bool = False
    has_static_dev: bool = False  # a node in /dev says nothing of hardware
    pam: Literal["openpam", "openpam-netbsd", None] = None
    has_login_styles: bool = False  # login.conf chooses who checks the password, and login becomes the shell
    has_ttyaction: bool = False
    loader: Literal["freebsd", "netbsd", "openbsd", None] = None
    install_python: str = ""


_FREEBSD = System(
    "freebsd",
    is_bsd=True,
    has_jails=True,
    pam="openpam",
    loader="freebsd",
    install_python="env ASSUME_ALWAYS_YES=yes pkg install python3",
)
# By the name that uname(1) prints. Of those that share a dialect, the first stands for it.
SYSTEMS = {
    "FreeBSD": _FREEBSD,
    "MidnightBSD": _FREEBSD._replace(loader=None, install_python="mport install python3"),
    "DragonFly": _FREEBSD._replace(dialect="dragonfly", loader=None),
    "NetBSD": System(
        "netbsd",
        is_bsd=True,
        machine_file=True,
        has_static_dev=True,
        pam="openpam-netbsd",
        has_ttyaction=True,
        loader="netbsd",
        install_python="pkgin -y install python312",
    ),
    "Minix": System("netbsd", is_bsd=True, machine_file=True),
    "OpenBSD": System(
        "openbsd",
        is_bsd=True,
        has_static_dev=True,
        has_login_styles=True,
        loader="openbsd",
        install_python="pkg_add -I python%3",
    ),
    "Darwin": System("macos", ignores_file=True),
    "Linux": System("glibc", file_is_known=False, ignores_file=True),
    "GNU": System("glibc", file_is_known=False),
}


class Host(NamedTuple):
    machine: Machine
    name: str
    release: str
    architecture: str
    uid: int  # of this run
    pid: int

    @property
    def system(self) -> System:
        return SYSTEMS.get(self.name, SYSTEMS["Linux"])

    @property
    def is_running(self) -> bool:
        return not self.machine.rootdir

    @property
    def is_x86(self) -> bool:
        """An image that does not tell is taken for the commonest kind."""
        return self.architecture in ("amd64", "i386", "x86_64", "")

    @property
    def dialect(self) -> Dialect:
        if self.name == "FreeBSD" and re.match(r"(?:[1-9]|10)\.", self.release):
            return FREEBSD_10 if re.match(r"9\.3|10\.", self.release) else DIALECTS["freebsd9"]
        return DIALECTS[self.system.dialect]

    @property
    def ttys_path(self) -> str:
        for_machine = f"{TTYS}.{self.architecture}"
        return for_machine if self.system.machine_file and exists(self.machine, for_machine) else TTYS

    @property
    def why_not_judged(self) -> str:
        """For an image that holds no system whose consoles we can judge."""
        if self.is_running or self.name not in ("", "Linux"):
            return ""
        if self.name:
            return (
                f"{self.machine.rootdir} holds a Linux, whose consoles can be checked only while systemd runs. Boot it."
            )
        return f"No system was found in {self.machine.rootdir}. Check rootdir, or name the system with dialect."

    def is_same_file(self, one: str, other: str) -> bool:
        return self.machine.resolve(one) == self.machine.resolve(other)

    def boots_with(self, path: str) -> bool:
        return self.is_same_file(path, self.ttys_path)

    def knows_dialect_of(self, path: str) -> bool:
        return self.system.file_is_known and (self.boots_with(path) or not self.is_running)

    def dialect_for(self, path: str, data: bytes, dialect_option: str, task_words: Collection[str] = ()) -> Dialect:
        if dialect_option in ("auto", self.dialect.name) and self.knows_dialect_of(path):
            return self.dialect
        return (
            guess_dialect(data, DIALECTS[self.dialect.name], task_words)
            if dialect_option == "auto"
            else DIALECTS[dialect_option]
        )

    def misreadings(self, path: str, dialect: Dialect) -> list[str]:
        """Where a task's path or dialect is not what this host goes by."""
        if self.is_same_file(path, TTYS) and not self.boots_with(path):
            return [f"This host reads {self.ttys_path}, not {path}. Leave path out to use the file that counts."]
        if self.is_running and self.knows_dialect_of(path) and dialect != self.dialect:
            return [f"This host reads {path} as {self.dialect.name}, not as {dialect.name}. Leave dialect out."]
        return []

    def sysctl(self, key: str) -> str | None:
        output = self.machine.run("sysctl", "-n", key)
        return (output.text.strip() or None) if output.status == 0 else None

    def is_jail(self) -> bool | None:
        """None if the system should have answered and did not."""
        if not (self.system.has_jails and self.is_running):
            return False
        for key in _JAIL_SYSCTLS:
            if (answer := self.sysctl(key)) is not None:
                return answer != "0"
        return None


def identify(machine: Machine, dialect: str = "auto") -> Host:
    """In an image, a dialect that the task names overrides what the files say."""
    identity = machine.identity()
    host = Host(machine, identity.system, identity.release, identity.architecture, identity.uid, identity.pid)
    if host.is_running or dialect in ("auto", host.dialect.name) or not (host.name or exists(machine, TTYS)):
        return host
    name = next((name for name, system in SYSTEMS.items() if system.dialect == dialect), "FreeBSD")
    return host._replace(name=name, release=host.release if name == host.name else "")
