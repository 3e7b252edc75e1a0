# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of rescue and emergency mode, and of the passwords that guard them."""

from __future__ import annotations

from collections.abc import Iterator

from ..._base.findings import Finding, not_checked, raised
from ..._login.access import LoginKind, access_findings
from ..._login.accounts import locked_root
from ..._login.rules import empty_passwords
from ..facts import Facts
from ..rescue import modes


def rescue_findings(facts: Facts) -> Iterator[Finding]:
    found = list(modes(facts))
    for mode in found:
        if mode.access.kind is LoginKind.OPEN:
            message = f"{mode.name.capitalize()} mode {mode.access.why}. {mode.access.remedy}"
            yield raised("single-user-open", message, mode.name, fatal=not mode.can_close)
        else:
            yield from access_findings(mode.access, mode.name)
    if facts.accounts is None:
        yield not_checked(f"Root's password was not checked. {facts.accounts_problem}", fatal=True)
        return
    yield from empty_passwords(facts.login_rules)
    locked = locked_root(facts.accounts.root)
    if facts.accounts.root is None:
        yield not_checked("/etc/passwd has no root, so what rescue mode asks was not checked. Add the account.")
    elif locked and all(mode.access.kind is LoginKind.PASSWORD for mode in found):
        yield raised("root-password-locked", f"{locked}, so rescue mode lets nobody in. Set one: passwd root.")
