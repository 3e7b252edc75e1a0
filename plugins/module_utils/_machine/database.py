# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A BSD's password database, which init and login go by."""

from __future__ import annotations

import os
import pwd

from .._base.errors import TtysError
from .._base.text import readable
from .interface import DatabaseEntry

try:
    import ctypes
except ImportError:  # a Python that was built without libffi
    HAS_CTYPES = False
else:
    HAS_CTYPES = True


def read_database() -> list[DatabaseEntry] | None:
    if os.geteuid() != 0:
        return None
    found: dict[str, DatabaseEntry] = {}
    for account in pwd.getpwall():
        if account.pw_name == "root" and account.pw_passwd == "x":
            return None  # the mark of a system that keeps its hashes elsewhere
        hashed = _shadow_hash(account.pw_name) if os.uname().sysname == "OpenBSD" else None
        name = readable(os.fsencode(account.pw_name))
        entry = DatabaseEntry(
            name, account.pw_passwd if hashed is None else hashed, account.pw_uid, account.pw_gid, account.pw_shell
        )
        found.setdefault(name, entry)  # getpwnam(3) returns the first
    return list(found.values())


def _shadow_hash(name: str) -> str | None:
    """OpenBSD's getpwnam(3) shows * even to root. Releases without this call do not hide the hash."""
    if not HAS_CTYPES:
        raise TtysError("This Python has no ctypes to ask the password database with. Install one that has.")
    call = getattr(ctypes.CDLL(None), "getpwnam_shadow", None)
    if call is None:
        return None
    call.restype = ctypes.POINTER(ctypes.c_char_p)  # struct passwd begins with the name and the hash
    account = call(os.fsencode(name))
    if not account:
        raise TtysError(f"The password database gave no answer for {name}. Rebuild it with pwd_mkdb.")
    return readable(account[1])
