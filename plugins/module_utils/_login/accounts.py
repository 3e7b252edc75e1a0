# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Who has an account, and the state of each password. No hash goes further than password_state()."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from .._base.errors import TtysError
from .._base.text import readable, wide_encoding
from .._machine.files import peek
from .._machine.interface import Machine

PasswordState = Literal["empty", "locked", "unverifiable", "set"]

_DES = r"[./0-9A-Za-z]{13}\Z"
# How the hashes begin that each system's crypt(3) can verify.
_SCHEMES = {
    "freebsd": rf"\$(?:[1356]|2[aby]?)\$|_|{_DES}",
    "netbsd": rf"\$(?:1|2a?|sha1|argon2(?:id|i|d))\$|_|{_DES}",
    "openbsd": r"\$2[ab]\$",
    "linux": r"\$(?:[13567]|2[abxy]|g?y|sha1|sm3y?|md5[^$]*)\$|[_./0-9A-Za-z]",
}
_SHORTEST_HASH = 13
_NO_SHELLS = ("nologin", "false", "true", "sync")
_LARGEST_FILE = 64 * 1024 * 1024


class Account(NamedTuple):
    name: str
    uid: int
    password: PasswordState
    shell: str = "/bin/sh"
    groups: frozenset[str] = frozenset()
    is_expired: bool = False
    login_class: str = ""
    secondary_groups: frozenset[str] = frozenset()  # those that name it as a member

    @property
    def has_shell(self) -> bool:
        return posixpath.basename(self.shell) not in _NO_SHELLS


class Accounts(NamedTuple):
    everyone: tuple[Account, ...]
    note: str = ""  # to follow each finding about them
    has_directory: bool = False  # NIS adds accounts that the files do not show

    def named(self, name: str) -> Account | None:
        return next((account for account in self.everyone if account.name == name), None)

    @property
    def root(self) -> PasswordState | None:
        account = self.named("root")
        return account.password if account else None

    @property
    def root_cell(self) -> str:
        """Who gets past a prompt for root's password, for the report."""
        cells = {"empty": "open", "set": "root", "locked": "broken", "unverifiable": "broken"}
        return cells.get(self.root or "", "unknown")


class Groups:
    def __init__(self, text: str) -> None:
        self._by_number: dict[int, set[str]] = {}
        self._by_member: dict[str, set[str]] = {}
        for name, number, members in re.findall(r"(?m)^([^:#\n]+):[^:\n]*:(\d{1,10}):(.*)", text):
            self._by_number.setdefault(int(number), set()).add(name)
            for member in members.split(","):
                self._by_member.setdefault(member.strip(), set()).add(name)

    def of(self, user: str, gid: int | None) -> frozenset[str]:
        return frozenset((*self._by_member.get(user, ()), *self._by_number.get(-1 if gid is None else gid, ())))


def read_groups(machine: Machine, path: str) -> Groups:
    return Groups(peek(machine, path, _LARGEST_FILE))


def password_state(hashed: str, system: str) -> PasswordState:
    """system is a dialect, or linux. Where its crypt(3) is not known to us, any hash counts."""
    if not hashed:
        return "empty"
    if hashed[0] in "*!" or (hashed[0] != "$" and len(hashed) < _SHORTEST_HASH):
        return "locked"
    return "set" if re.match(_SCHEMES.get(system.rstrip("9"), ""), hashed) else "unverifiable"


def locked_root(state: PasswordState | None) -> str:
    """The start of a message, if no password gets root in."""
    if state == "unverifiable":
        return "Root's password has a kind of hash that this system cannot verify, which is as good as locked"
    return "Root's password is locked" if state == "locked" else ""


def password_rows(machine: Machine, path: str) -> list[list[str]] | None:
    """The fields of each line of a password file, or None if it is missing."""
    data = machine.read_passwords(path, _LARGEST_FILE + 1)
    if data is None:
        return None
    for fault in _faults(data):
        raise TtysError(f"{path} {fault}. Save it as plain text with LF line ends.")
    rows = (readable(row).strip().split(":") for row in data.split(b"\n"))
    return [row for row in rows if len(row) > 2 and not row[0].startswith("#")]


def number(text: str) -> int | None:
    return int(text) if re.fullmatch("-?[0-9]{1,18}", text) else None


def _faults(data: bytes) -> Iterator[str]:
    if len(data) > _LARGEST_FILE:
        yield "is over the limit of 64 MiB"
    if encoding := wide_encoding(data):
        yield f"is {encoding}, which the system cannot read"
    if data.startswith(b"\xef\xbb\xbf"):
        yield "starts with a byte-order mark, which the system reads as part of the first name"
    if re.search(rb"\r[^\r\n]", data):
        yield "has lines that end in a CR alone, which the system reads as one"
