# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The passwords of root and of the other accounts of uid 0. No hash goes further than password_state()."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .._base.errors import shown
from .._base.findings import Finding

_SHORTEST_HASH = 13  # traditional DES


class Accounts(NamedTuple):
    states: Mapping[str, str]  # by name: empty, locked or set
    note: str = ""  # to follow each finding about them

    @property
    def root(self) -> str | None:
        return self.states.get("root")


def password_state(hashed: bytes) -> str:
    is_locked = hashed[:1] in b"*!" or (hashed[:1] != b"$" and len(hashed) < _SHORTEST_HASH)
    return "empty" if not hashed else "locked" if is_locked else "set"


def empty_passwords(accounts: Accounts) -> Iterator[Finding]:
    for name, state in accounts.states.items():
        if state != "empty":
            continue
        if name == "root":
            message = (
                "Root's password is empty, so single-user mode asks for none, whatever else is set. "
                "Set one: passwd root."
            )
        else:
            message = (
                f"The account {shown(name)} has uid 0 and an empty password, so it gives a root shell wherever root "
                "may log in. Give it a password, or lock it."
            )
        yield Finding("root-password-empty", "error", None, None, message + accounts.note, fatal=name == "root")
