# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Give a new file the owner, mode and extended attributes of the one it replaces."""

from __future__ import annotations

import errno
import os
import stat

from .acl import copy_acl
from .extattr import HAS_CTYPES, copy_through_libc

# These vouch for the old content; the kernel makes them anew.
_CONTENT_SIGNATURES = {"security.ima", "security.evm"}


def copy_attributes(source: int, copy: int, source_path: str, copy_path: str) -> list[str]:
    """Return what could not be kept. Who has access is kept, or this raises."""
    old, new = os.fstat(source), os.fstat(copy)
    if (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
        os.fchown(copy, old.st_uid, old.st_gid)
    if hasattr(os, "listxattr"):
        _copy_linux_attributes(source, copy)
        os.fchmod(copy, stat.S_IMODE(old.st_mode))
        return []
    lost = []
    if HAS_CTYPES:
        copy_through_libc(source, copy)
    elif os.uname().sysname != "OpenBSD":  # which has none to lose
        lost.append("any extended attributes, because this Python has no ctypes")
    os.fchmod(copy, stat.S_IMODE(old.st_mode))
    copy_acl(source_path, copy_path)  # after the mode, which would rewrite it
    old_flags, new_flags = getattr(old, "st_flags", 0), getattr(new, "st_flags", 0)
    if old_flags & ~new_flags:
        try:
            os.chflags(copy_path, old_flags | new_flags)  # type: ignore[attr-defined,unused-ignore]
        except (AttributeError, OSError):
            lost.append("its file flags (see ls -lo)")
    return lost


def _copy_linux_attributes(source: int, copy: int) -> None:
    """The SELinux label and the access control list are among them."""
    wanted, present = _linux_attributes(source), _linux_attributes(copy)
    if "system.posix_acl_access" in present.keys() - wanted.keys():
        os.removexattr(copy, "system.posix_acl_access")  # inherited from the directory
    for name, content in wanted.items():
        if present.get(name) != content:
            os.setxattr(copy, name, content)


def _linux_attributes(descriptor: int) -> dict[str, bytes]:
    try:
        return {
            name: os.getxattr(descriptor, name) for name in os.listxattr(descriptor) if name not in _CONTENT_SIGNATURES
        }
    except OSError as error:
        if error.errno != errno.ENOTSUP:
            raise
        return {}
