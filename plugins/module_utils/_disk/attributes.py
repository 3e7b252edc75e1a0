# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Give a new file the owner, mode and extended attributes of the one it replaces."""

from __future__ import annotations

import errno
import os
import stat

# These vouch for the old content; the kernel makes them anew.
_CONTENT_SIGNATURES = {"security.ima", "security.evm"}


def copy_attributes(source: int, copy: int) -> None:
    old, new = os.fstat(source), os.fstat(copy)
    if (old.st_uid, old.st_gid) != (new.st_uid, new.st_gid):
        os.fchown(copy, old.st_uid, old.st_gid)
    if hasattr(os, "listxattr"):
        _copy_linux_attributes(source, copy)
    else:
        from .extattr import copy_through_libc  # ctypes is slow to import

        copy_through_libc(source, copy)
    os.fchmod(copy, stat.S_IMODE(old.st_mode))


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
