# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What would make a write fail, found before anything is made."""

from __future__ import annotations

import errno
import fcntl
import os
import stat
import struct
import sys

from .._base.errors import TtysError

_BSD_FLAGS = {
    stat.SF_IMMUTABLE: "schg",
    stat.UF_IMMUTABLE: "uchg",
    stat.SF_APPEND: "sappnd",
    stat.UF_APPEND: "uappnd",
}
# These two keep a file from being replaced, but not a directory from getting new files.
_BSD_FILE_FLAGS = {**_BSD_FLAGS, stat.SF_NOUNLINK: "sunlnk", stat.UF_NOUNLINK: "uunlnk"}
_LINUX_FLAGS = {0x10: "i", 0x20: "a"}
_FS_IOC_GETFLAGS = 0x80006601 | struct.calcsize("l") << 16


def must_write_in_place(target: str, size: int, backup: bool, unsafe_writes: bool) -> bool:
    """Raise if the file, with its links resolved, cannot get `size` bytes. Else say whether a rename is impossible."""
    old = os.stat(target) if os.path.exists(target) else None
    if old:
        refuse_flags(target, old)
        _refuse_read_only(target)
    backup_size = old.st_size if old and backup else 0
    try:
        _refuse_new_file(os.path.dirname(target), [size, backup_size])
        if old:
            _refuse_rename(target, old)
    except (OSError, TtysError) as error:
        # Writing in place on a full disk is how files end up blank.
        if not (old and unsafe_writes) or getattr(error, "errno", None) == errno.ENOSPC:
            raise
        _refuse_unless(os.access(target, os.W_OK), errno.EACCES)
        if backup:
            _refuse_new_file(os.path.dirname(target), [backup_size])
        return True
    return False


def _refuse_unless(condition: bool, code: int) -> None:
    if not condition:
        raise OSError(code, os.strerror(code))


def _refuse_read_only(path: str) -> None:
    _refuse_unless(not os.statvfs(path).f_flag & os.ST_RDONLY, errno.EROFS)


def _refuse_new_file(directory: str, sizes: list[int]) -> None:
    _refuse_read_only(directory)
    refuse_flags(directory, os.stat(directory))
    _refuse_unless(os.access(directory, os.W_OK | os.X_OK), errno.EACCES)
    space = os.statvfs(directory)
    if space.f_blocks and space.f_frsize:  # some file systems report no size at all
        free = space.f_bfree if os.geteuid() == 0 else space.f_bavail
        _refuse_unless(free >= sum(-(-size // space.f_frsize) for size in sizes), errno.ENOSPC)


def _refuse_rename(target: str, old: os.stat_result) -> None:
    _refuse_unless(not _is_mount_point(target, old), errno.EBUSY)
    # Only root could give the new file another user as its owner.
    _refuse_unless(os.geteuid() in (0, old.st_uid), errno.EACCES)


def _is_mount_point(target: str, old: os.stat_result) -> bool:
    try:
        with open("/proc/self/mountinfo", "rb") as table:
            escaped = os.fsencode(target)
            for byte in b"\\ \t\n":
                escaped = escaped.replace(bytes([byte]), b"\\%03o" % byte)
            return any(row.split(b" ")[4] == escaped for row in table)
    except OSError:
        # Linux cannot go by device: a bind mount may share its directory's, and a file on an overlay may not.
        return sys.platform != "linux" and old.st_dev != os.stat(os.path.dirname(target)).st_dev


def refuse_flags(path: str, status: os.stat_result) -> None:
    bsd_flags = getattr(status, "st_flags", None)
    if bsd_flags is not None:
        refuse_bsd_flags(path, bsd_flags, stat.S_ISDIR(status.st_mode))
    else:
        flags = _linux_flags(path)
        _refuse_any(path, [(f"+{name}", f"chattr -{name}") for bit, name in _LINUX_FLAGS.items() if flags & bit])


def refuse_bsd_flags(path: str, flags: int, is_directory: bool) -> None:
    names = _BSD_FLAGS if is_directory else _BSD_FILE_FLAGS
    _refuse_any(path, [(name, f"chflags no{name}") for bit, name in names.items() if flags & bit])


def _refuse_any(path: str, found: list[tuple[str, str]]) -> None:
    """found holds the name of each flag, and the command that clears it."""
    for name, command in found:
        securelevel = (
            " At securelevel 1 and above that is refused: clear it in single-user mode, or boot at a lower level."
            if name.startswith("s")
            else ""
        )
        raise TtysError(
            f"{path} is immutable: it has the flag {name}. Clear that with `{command}`, and set it again afterwards."
            + securelevel
        )


def _linux_flags(path: str) -> int:
    try:
        descriptor = os.open(path, os.O_RDONLY | os.O_NONBLOCK)
        try:
            return int(struct.unpack_from("i", fcntl.ioctl(descriptor, _FS_IOC_GETFLAGS, bytes(8)))[0])
        finally:
            os.close(descriptor)
    except OSError:
        return 0  # this file system has no such flags
