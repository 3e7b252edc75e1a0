# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Extended attributes on the BSDs and macOS, for which Python's os module has no calls."""

from __future__ import annotations

import errno
import os
from collections.abc import Callable
from typing import Any

try:
    import ctypes
except ImportError:  # a Python that was built without libffi
    HAS_CTYPES = False
else:
    HAS_CTYPES = True

_COPYFILE_ACL_AND_XATTR = 1 | 4
_USER_AND_SYSTEM_NAMESPACE = (1, 2)
# UFS stores them as attributes. They are set through their own interface.
_ACLS = {b"posix1e.acl_access", b"nfs4.acl"}
# The file system has no attributes, or this user may not see the namespace.
_NOTHING_TO_COPY = (errno.EOPNOTSUPP, errno.ENOTSUP, errno.ENOSYS, errno.EPERM, errno.EACCES)


def copy_through_libc(source: int, copy: int) -> None:
    libc = ctypes.CDLL(None, use_errno=True)
    if hasattr(libc, "fcopyfile"):
        _checked(libc.fcopyfile(source, copy, None, _COPYFILE_ACL_AND_XATTR))
    elif hasattr(libc, "extattr_list_fd"):
        for namespace in _USER_AND_SYSTEM_NAMESPACE:
            for name in set(_names(libc, source, namespace)) - _ACLS:
                content = _fetch(libc.extattr_get_fd, source, namespace, name)
                _checked(libc.extattr_set_fd(copy, namespace, name, content, ctypes.c_size_t(len(content))))


def _names(libc: ctypes.CDLL, source: int, namespace: int) -> list[bytes]:
    try:
        packed = _fetch(libc.extattr_list_fd, source, namespace)
    except OSError as error:
        if error.errno not in _NOTHING_TO_COPY:
            raise
        return []
    names = []
    while packed:  # a length byte comes before each name
        names.append(packed[1 : 1 + packed[0]])
        packed = packed[1 + packed[0] :]
    return names


def _fetch(call: Callable[..., int], *arguments: Any) -> bytes:
    """Call once for the size and once for the content."""
    size = _checked(call(*arguments, None, ctypes.c_size_t(0)))
    buffer = ctypes.create_string_buffer(size)
    filled = _checked(call(*arguments, buffer, ctypes.c_size_t(size)))
    return buffer.raw[:filled]


def _checked(returned: int) -> int:
    if returned < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return returned
