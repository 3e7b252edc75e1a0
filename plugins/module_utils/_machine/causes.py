# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Why a system call failed, in plain words."""

from __future__ import annotations

import errno

_NO_PERMISSION = "no permission. Run the task with become: true."
_NO_SPACE = "the disk or quota is full. Free some space."
_CAUSES = {
    errno.EACCES: _NO_PERMISSION,
    errno.EPERM: _NO_PERMISSION,
    errno.ENOSPC: _NO_SPACE,
    errno.EDQUOT: _NO_SPACE,
    errno.EROFS: "the file system is read-only. Mount it read-write first.",
    errno.EBUSY: (
        "it is a bind mount, which a rename cannot replace. "
        "To write in place, set unsafe_writes: true (in the role, console_hardening_unsafe_writes)."
    ),
    errno.ENOENT: "its directory does not exist. Check path, or make the directory.",
    errno.ELOOP: "its symbolic links form a loop. Correct them.",
}


def cause(error: OSError) -> str:
    return _CAUSES.get(error.errno or 0, f"{error.strerror or error}. Check the path and its file system.")
