# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The state of the passwords of uid 0: from the database that init and login use, or else from master.passwd."""

from __future__ import annotations

import os
import pwd
from collections.abc import Collection

from .._base.errors import TtysError
from .._base.text import readable
from .._disk.read import cause, open_regular
from .._login.accounts import Accounts, password_state
from .host import System

_LONGEST_LINE = 65536


def read_accounts(path: str, system: System, has_database: bool) -> Accounts | None:
    """None if there is nothing to ask."""
    text = _from_text(path)
    database = _from_database(text or (), system) if has_database else None
    if database is None:
        if has_database and text is not None and os.geteuid() != 0:
            raise TtysError("Only root can ask the password database. Run the task with become: true.")
        return None if text is None else Accounts(text)
    differs = text is not None and text != database
    return Accounts(
        database, f" The password database differs from {path}: run pwd_mkdb -p on that." if differs else ""
    )


def _from_text(path: str) -> dict[str, str] | None:
    file = open_regular(path)
    if file is None:
        return None
    states: dict[str, str] = {}
    try:
        with file:
            while line := file.readline(_LONGEST_LINE):
                name, *fields = line.strip().split(b":")
                is_account = len(fields) > 1 and name[:1] not in b"#+-"
                if is_account and (name == b"root" or (fields[1] and not fields[1].strip(b"0"))):
                    states.setdefault(readable(name), password_state(fields[0]))
    except OSError as error:
        raise TtysError(f"Cannot read {path}: {cause(error)}") from None
    return states


def _from_database(expected: Collection[str], system: System) -> dict[str, str] | None:
    if os.geteuid() != 0:
        return None
    states = {}
    for name in dict.fromkeys(
        ["root", *expected, *(account.pw_name for account in pwd.getpwall() if not account.pw_uid)]
    ):
        try:
            account = pwd.getpwnam(name)
        except KeyError:
            continue
        if account.pw_passwd == "x":
            return None  # the mark of a system that keeps its hashes elsewhere
        if name == "root" or account.pw_uid == 0:
            hashed = _shadow_hash(name) if system.hides_hashes else None
            states[name] = password_state(os.fsencode(account.pw_passwd) if hashed is None else hashed)
    return states


def _shadow_hash(name: str) -> bytes | None:
    """OpenBSD's getpwnam(3) shows * even to root. Releases without this call do not hide the hash."""
    try:
        import ctypes
    except ImportError:
        raise TtysError("This Python has no ctypes to ask the password database with. Install one that has.") from None
    call = getattr(ctypes.CDLL(None), "getpwnam_shadow", None)
    if call is None:
        return None
    call.restype = ctypes.POINTER(ctypes.c_char_p)  # struct passwd begins with the name and the hash
    account = call(os.fsencode(name))
    if not account:
        raise TtysError(f"The password database gave no answer for {name}. Rebuild it with pwd_mkdb.")
    return bytes(account[1])
