# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Who besides root can change a file."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from .._base.errors import TtysError
from .read import cause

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


def exposures(paths: Sequence[str]) -> Iterator[Exposure]:
    """Of the files that exist, and of their directories: whoever can write one can replace the file."""
    files = [os.path.realpath(path) for path in paths if os.path.exists(path)]
    links = [os.path.realpath(os.path.dirname(os.path.abspath(path))) for path in paths if os.path.islink(path)]
    for path in dict.fromkeys([*files, *map(os.path.dirname, files), *links]):
        status = os.stat(path)
        is_directory = stat.S_ISDIR(status.st_mode)
        is_shielded = is_directory and status.st_mode & stat.S_ISVTX
        by_acl = not is_shielded and _acl_lets_others_write(path, status)
        if status.st_uid != 0 or by_acl or (status.st_mode & _OTHERS_WRITE and not is_shielded):
            yield Exposure(path, status.st_uid, stat.S_IMODE(status.st_mode), is_directory, by_acl)


def secure(exposure: Exposure) -> None:
    try:
        os.chown(exposure.path, 0, -1)
        os.chmod(exposure.path, exposure.safe_mode)
    except OSError as error:
        raise TtysError(f"Cannot change the owner and mode of {exposure.path}: {cause(error)}") from None


def _acl_lets_others_write(path: str, status: os.stat_result) -> bool:
    if not hasattr(os, "listxattr"):
        from .acl import lets_others_write

        return lets_others_write(path)
    with suppress(OSError):  # with an ACL, the mode's group bits are the most that it grants
        return bool(status.st_mode & stat.S_IWGRP) and "system.posix_acl_access" in os.listxattr(path)
    return False
