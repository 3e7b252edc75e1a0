# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What this host and an image have in common: their files are on a disk that we can reach."""

from __future__ import annotations

import errno
import os
import stat
from abc import abstractmethod
from contextlib import AbstractContextManager
from typing import Literal

from .._base.errors import TtysError
from . import acl, write
from .causes import cause
from .interface import Machine, Status, Write, Written
from .lock import locked

_NOT_THERE = (errno.ENOENT, errno.ENOTDIR, errno.ENAMETOOLONG)
_KINDS: dict[int, Literal["file", "directory", "device"]] = {
    stat.S_IFREG: "file",
    stat.S_IFDIR: "directory",
    stat.S_IFCHR: "device",
}
_KINDS_IN_WORDS = {stat.S_IFDIR: "a directory", stat.S_IFIFO: "a FIFO", stat.S_IFSOCK: "a socket"}


def kind_of(mode: int) -> Literal["file", "directory", "device", "other"]:
    return _KINDS.get(stat.S_IFMT(mode), "other")


class Disk(Machine):
    root_uid = 0  # the owner of what is root's to the system

    @abstractmethod
    def on_disk(self, path: str) -> str:
        """The path by which this process reaches the system's file."""

    def read(self, path: str, most: int) -> bytes | None:
        status = self._status(path)
        if status is None:
            return None
        if not stat.S_ISREG(status.st_mode):  # it stays unopened: a FIFO blocks, and a terminal reacts
            kind = _KINDS_IN_WORDS.get(stat.S_IFMT(status.st_mode), "a device")
            raise TtysError(f"{path} is {kind}, not a regular file. Give the path of the file.")
        try:
            with open(os.open(self.on_disk(path), os.O_RDONLY | os.O_NONBLOCK), "rb") as file:
                return file.read(most)
        except OSError as error:
            raise TtysError(f"Cannot read {path}: {cause(error)}") from None

    def stat(self, path: str) -> Status | None:
        status = self._status(path)
        if status is None:
            return None
        return Status(
            kind=kind_of(status.st_mode),
            mode=stat.S_IMODE(status.st_mode),
            owner=0 if status.st_uid == self.root_uid else status.st_uid,
            size=status.st_size,
            changed=status.st_ctime,
            device=status.st_rdev,
        )

    def names_in(self, directory: str) -> list[str]:
        try:
            return sorted(os.listdir(self.on_disk(directory)))
        except OSError as error:
            if error.errno in _NOT_THERE:
                return []
            raise TtysError(f"Cannot list {directory}: {cause(error)}") from None

    def acl_lets_others_write(self, path: str) -> bool:
        return acl.lets_others_write(self.on_disk(path))

    def lock(self, path: str) -> AbstractContextManager[None]:
        if self.resolve(path) == "/":  # whose folder, in an image, is the builder's
            raise TtysError(f"{path} is a directory, not a regular file. Give the path of the file.")
        return locked(self.on_disk(path))

    def check_replace(self, change: Write, /) -> None:
        write.check_writable(self.on_disk(change.path), change.new, change.backup, change.unsafe_writes)

    def replace(self, change: Write, /) -> Written:
        return write.write_file(self.on_disk(change.path), change.old, change.new, change.backup, change.unsafe_writes)

    def restrict(self, path: str, mode: int) -> None:
        write.restrict(self.on_disk(path), self.root_uid, mode)

    def make_directory(self, path: str) -> None:
        write.make_directory(self.on_disk(path))

    def _status(self, path: str) -> os.stat_result | None:
        if "\0" in path:  # a script or a class can name such a path
            return None
        try:
            return os.stat(self.on_disk(path))
        except OSError as error:
            if error.errno in _NOT_THERE:
                return None
            raise TtysError(f"Cannot read {path}: {cause(error)}") from None
