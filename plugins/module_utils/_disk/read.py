# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Locking and reading a file, and the causes of failure in plain words."""

from __future__ import annotations

import errno
import fcntl
import os
import stat
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from .._base.errors import TtysError
from .._base.text import MOST_BYTES, check_content, check_size, readable

LOCK_SECONDS = 30

_NO_PERMISSION = "no permission. Run the task with become: true."
_NO_SPACE = "the disk or quota is full. Free some space."
_CAUSES = {
    errno.EACCES: _NO_PERMISSION,
    errno.EPERM: _NO_PERMISSION,
    errno.ENOSPC: _NO_SPACE,
    errno.EDQUOT: _NO_SPACE,
    errno.EROFS: "the file system is read-only. Mount it read-write first.",
    errno.EBUSY: "it is a bind mount, which a rename cannot replace. Set unsafe_writes: true to write in place.",
    errno.ENOENT: "its directory does not exist. Check path, or make the directory.",
}
_KINDS = {stat.S_IFDIR: "a directory", stat.S_IFIFO: "a FIFO", stat.S_IFSOCK: "a socket"}


def cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0, f"{error.strerror or error}. Check the path and its file system.")


def open_regular(path: str) -> BinaryIO | None:
    """None if there is no such file. Anything but a regular file stays unopened: a FIFO blocks, a terminal reacts."""
    try:
        kind = stat.S_IFMT(os.stat(path).st_mode)
        if kind != stat.S_IFREG:
            raise TtysError(f"{path} is {_KINDS.get(kind, 'a device')}, not a regular file. Give the path of the file.")
        return open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb")
    except FileNotFoundError:
        return None
    except OSError as error:
        raise TtysError(f"Cannot read {path}: {cause(error)}") from None


def read_file(path: str) -> bytes | None:
    """The content of a text file of moderate size, or None if it is missing."""
    file = open_regular(path)
    if file is None:
        return None
    try:
        with file:
            check_size(os.fstat(file.fileno()).st_size, path)
            data = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise TtysError(f"Cannot read {path}: {cause(error)}") from None
    check_content(data, path)
    return data


def read_text(path: str) -> str | None:
    data = read_file(path)
    return None if data is None else readable(data)


@contextmanager
def locked(path: str, seconds: float = LOCK_SECONDS) -> Iterator[None]:
    """Lock the file's directory. A rename does not replace that, and no lock file is left behind."""
    directory = os.path.dirname(os.path.realpath(path))
    try:
        descriptor = os.open(directory, os.O_RDONLY | os.O_DIRECTORY)
    except FileNotFoundError:
        descriptor = None  # nothing to guard: the file is missing, and cannot be made
    except OSError as error:
        raise TtysError(f"Cannot lock {directory}: {cause(error)}") from None
    if descriptor is None:
        yield
        return
    try:
        _wait_for_lock(descriptor, directory, seconds)
        yield
    finally:
        os.close(descriptor)


def _wait_for_lock(descriptor: int, directory: str, seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while True:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return
        except BlockingIOError:
            if time.monotonic() >= deadline:
                raise TtysError(
                    f"Timed out after {seconds:g} seconds waiting for the lock on {directory}; nothing was changed. "
                    "Find the process that holds the directory open (fstat, lsof), or run the task again."
                ) from None
            time.sleep(0.02)
        except OSError as error:
            raise TtysError(f"Cannot lock {directory}: {cause(error)}") from None
