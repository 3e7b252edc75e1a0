# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The accounts: from the database that init and login use, or else from master.passwd."""

from __future__ import annotations

import posixpath

from ..._base.errors import TtysError
from ..._login.accounts import Account, Accounts, Groups, number, password_rows, password_state, read_groups
from ..host import Host

_NAME, _HASH, _UID, _GID, _CLASS, _EXPIRY, _SHELL = 0, 1, 2, 3, 4, 6, 9


def read_accounts(host: Host, path: str, dialect: str, is_system_file: bool) -> Accounts | None:
    """None if there is nothing to ask."""
    machine = host.machine
    has_database = is_system_file and host.is_running and host.system.is_bsd
    database = machine.accounts() if has_database else None
    groups = read_groups(machine, posixpath.join(posixpath.dirname(path), "group")) if is_system_file else Groups("")
    try:
        rows = password_rows(machine, path)
    except TtysError as error:
        if database is None:
            raise
        rows, note = None, f" {error}"
    else:
        note = ""
    now = machine.now() if has_database else None
    text = _from_rows(rows or [], dialect, groups, now)
    has_directory = any(row[_NAME].startswith("+") for row in rows or ())
    if database is None:
        if has_database and rows is not None and host.uid != 0:
            raise TtysError("Only root can ask the password database. Run the task with become: true.")
        return None if rows is None else Accounts(tuple(text.values()), has_directory=has_directory)
    everyone = tuple(
        Account(
            name=entry.name,
            uid=entry.uid,
            password=password_state(entry.hashed, dialect),
            shell=entry.shell or "/bin/sh",
            groups=groups.of(entry.name, entry.gid),
            is_expired=entry.name in text and text[entry.name].is_expired,
            login_class=text[entry.name].login_class if entry.name in text else "",
            secondary_groups=groups.of(entry.name, None),
        )
        for entry in database
    )
    states = {account.name: account.password for account in everyone}
    if rows is not None and any(states.get(name) != account.password for name, account in text.items()):
        note = f" The password database differs from {path}: run pwd_mkdb -p on that."
    return Accounts(everyone, note, has_directory)


def _from_rows(rows: list[list[str]], dialect: str, groups: Groups, now: float | None) -> dict[str, Account]:
    found: dict[str, Account] = {}
    for row in rows:
        fields = [*row, *[""] * _SHELL]
        name, uid, expiry = fields[_NAME], number(fields[_UID]), number(fields[_EXPIRY])
        if name[:1] in "+-" or name in found or (uid is None and name != "root"):
            continue
        found[name] = Account(
            name=name,
            uid=uid or 0,
            password=password_state(fields[_HASH], dialect),
            shell=fields[_SHELL] or "/bin/sh",
            groups=groups.of(name, number(fields[_GID])),
            is_expired=bool(expiry and now and expiry <= now),
            login_class=fields[_CLASS],
            secondary_groups=groups.of(name, None),
        )
    return found
