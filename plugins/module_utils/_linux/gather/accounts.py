# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A Linux host's own accounts. sulogin reads these files itself."""

from __future__ import annotations

from ..._login.accounts import Account, Accounts, number, password_rows, password_state, read_groups
from ..._machine.interface import Machine

PASSWD, SHADOW = "/etc/passwd", "/etc/shadow"
_SECONDS_A_DAY = 86400


def read_accounts(machine: Machine) -> Accounts:
    rows = [[*row, "", "", "", ""] for row in password_rows(machine, PASSWD) or ()]
    shadow = {row[0]: [*row, "", "", "", "", ""] for row in reversed(password_rows(machine, SHADOW) or [])}
    groups, today = read_groups(machine, "/etc/group"), machine.now() // _SECONDS_A_DAY
    found: dict[str, Account] = {}
    for name, hashed, uid, gid, _full_name, _home, shell, *_rest in rows:
        if name[:1] in "+-" or name in found or (number(uid) is None and name != "root"):
            continue
        expiry = None
        if hashed == "x" and name in shadow:
            hashed, expiry = shadow[name][1], number(shadow[name][7])
        found[name] = Account(
            name=name,
            uid=number(uid) or 0,
            password=password_state(hashed, "linux"),
            shell=shell or "/bin/sh",
            groups=groups.of(name, number(gid)),
            is_expired=expiry is not None and 0 < expiry <= today,
        )
    return Accounts(tuple(found.values()), has_directory=any(row[0].startswith("+") for row in rows))
