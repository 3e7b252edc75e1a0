# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Access lists. On the BSDs they go through getfacl(1) and setfacl(1), which need no ctypes."""

from __future__ import annotations

import os
import re
import stat
import subprocess
from contextlib import suppress

from .._base.errors import TtysError

_GETFACL, _SETFACL = "/bin/getfacl", "/bin/setfacl"


def lets_others_write(path: str) -> bool:
    """Whether a named user or group may, or anyone through a right that the mode does not show."""
    if not hasattr(os, "listxattr"):
        return grants_others_write(_entries(path))
    with suppress(OSError):  # with an ACL, the mode's group bits are the most that it grants
        return bool(os.stat(path).st_mode & stat.S_IWGRP) and "system.posix_acl_access" in os.listxattr(path)
    return False


def grants_others_write(entries: list[str]) -> bool:
    """For a POSIX.1e or NFSv4 list, as getfacl prints it."""
    for entry in entries:
        *who, rights = entry.split(":")
        if rights == "allow":
            *who, rights, inheritance = who
            # write, append, delete, delete a child, write the ACL, write the owner
            grants = "wpdDCo" if len(who) > 1 else "pdDCo" if "w" not in rights else ""
            if who not in (["owner@"], ["user", "0"]) and "i" not in inheritance and set(grants) & set(rights):
                return True
        elif len(who) == 2 and who[1] and who != ["user", "0"] and "w" in rights:
            return any(re.fullmatch("mask::.w.", other) for other in entries)
    return False


def copy_acl(source: str, copy: str) -> None:
    """Also takes away what the copy inherited from its directory."""
    wanted, present = _entries(source), _entries(copy)
    if wanted == present:
        return
    if wanted[0].endswith((":allow", ":deny")):
        # Order matters in such a list: put the wanted entries first, then drop the old ones behind them.
        _run(_SETFACL, "-a", "0", ",".join(wanted), *["-x", str(len(wanted))] * len(present), copy)
    else:
        _run(_SETFACL, "-b", "-n", copy)
        _run(_SETFACL, "-n", "-m", ",".join(wanted), copy)
    if _entries(copy) != wanted:
        raise TtysError(f"The ACL of {source} cannot be carried over, so nothing was changed. Remove it: setfacl -b.")


def _entries(path: str) -> list[str]:
    if not os.path.exists(_GETFACL):
        return []  # a system without access lists
    return entries_in(_run(_GETFACL, "-n", "-q", path))


def entries_in(printed: str) -> list[str]:
    return [row.partition("#")[0].strip() for row in printed.splitlines() if row.strip()]


def _run(*command: str) -> str:
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace", check=False
    )
    if done.returncode:
        raise TtysError(f"{command[0]} failed: {done.stderr.strip()}. Check the ACL by hand.")
    return done.stdout
