# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Who besides root can change a file."""

from __future__ import annotations

import posixpath
import stat
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._base.findings import Finding, raised
from .._machine.files import exists
from .._machine.interface import Machine

_OTHERS_WRITE = stat.S_IWGRP | stat.S_IWOTH


class Exposure(NamedTuple):
    path: str
    owner: int
    mode: int
    is_directory: bool
    by_acl: bool

    @property
    def can_mend(self) -> bool:
        return not self.is_directory and not self.by_acl

    @property
    def safe_mode(self) -> int:
        return self.mode & ~_OTHERS_WRITE

    def finding(self, is_system_file: bool) -> Finding:
        how = "through its ACL" if self.by_acl else f"(owner {self.owner}, mode {self.mode:04o})"
        remedy = "See getfacl, and remove the entry with setfacl." if self.by_acl else "Use chown root and chmod go-w."
        message = f"Someone other than root can write {self.path} {how}, and so decide what init runs as root. {remedy}"
        return raised("unsafe-permissions", message, severity="error" if is_system_file else "warning")


def exposures(machine: Machine, paths: Sequence[str], author: int = 0) -> Iterator[Exposure]:
    """Of the files that exist, and of their directories: whoever can write one can replace the file.

    author is a user whose own copies these may be, as in a checkout, where the umask decides about the group.
    """
    present = [path for path in paths if exists(machine, path)]
    files = [machine.resolve(path) for path in present]
    directories = [machine.resolve(posixpath.dirname(machine.place(path)) or ".") for path in (*files, *present)]
    for path in dict.fromkeys([*files, *directories]):
        status = machine.stat(path)
        if status is None:
            continue
        is_directory = status.kind == "directory"
        is_shielded = is_directory and status.mode & stat.S_ISVTX
        by_acl = not is_shielded and machine.acl_lets_others_write(path)
        unsafe_bits = stat.S_IWOTH if author and status.owner == author else _OTHERS_WRITE
        if status.owner not in (0, author) or by_acl or (status.mode & unsafe_bits and not is_shielded):
            yield Exposure(path, status.owner, status.mode, is_directory, by_acl)
