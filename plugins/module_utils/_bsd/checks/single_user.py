# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether single-user mode asks for a password, and whether the accounts have one."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..._base.findings import Finding, not_checked, raised
from ..._login.accounts import locked_root
from ..._login.rules import empty_passwords
from ..._ttys.entries import Entry, first_named
from ..._ttys.parser import Line
from ..facts import Facts

_OPEN = "so single-user mode gives a root shell without a password"


def single_user_findings(lines: list[Line], facts: Facts) -> Iterator[Finding]:
    if has_single_user_mode(facts):
        console = first_named("console", lines)
        yield from _single_user(console, lines)
        yield from _passwords(console, facts)


def missing_file_findings(facts: Facts) -> Iterator[Finding]:
    if has_single_user_mode(facts):
        message = f"There is no {facts.path}, {_OPEN}. Restore the file, or make one with create: true."
        yield raised("single-user-open", message, "console", fatal=True)


def has_single_user_mode(facts: Facts) -> bool:
    """One that the console line controls."""
    return not facts.is_jail and not facts.dialect.launchd


def _single_user(console: Entry | None, lines: list[Line]) -> Iterator[Finding]:
    if console is None:
        is_commented = any(re.search(rb"(?m)^[ \t]*#[ \t]*console[ \t]+(?:none|\")", line.raw) for line in lines)
        why = "The console line is commented out" if is_commented else "The system reads no console entry"
        yield raised("single-user-open", f"{why}, {_OPEN}. Add one with command: none and secure: false.", "console")
    elif console.settings.secure:
        message = f"console has the secure flag, {_OPEN}. Set secure: false on it."
        yield raised("single-user-open", message, "console", console.line)


def _passwords(console: Entry | None, facts: Facts) -> Iterator[Finding]:
    accounts = facts.accounts
    if "accounts" in facts.problems:
        yield not_checked(f"Root's password was not checked. {facts.problems['accounts']}", fatal=True)
        return
    if accounts is None:
        message = (
            f"Root's password was not checked: there is no {facts.passwords_path}. "
            "Check it on the host that uses this file."
        )
        # A lone copy of a ttys file has no password to go with it.
        must_exist = facts.is_system_file and facts.host.system.is_bsd
        yield not_checked(message, fatal=True) if must_exist else raised("not-checked", message, severity="info")
        return
    yield from empty_passwords(facts.rules_without_limits)
    if accounts.root is None:
        message = f"There is no account named root, {_OPEN}. Add it with vipw.{accounts.note}"
        yield raised("single-user-open", message, fatal=True)
    elif locked := locked_root(accounts.root):
        effect = (
            "and single-user mode asks for it: nobody can get in"
            if console is not None and not console.settings.secure
            else "so taking the secure flag off console would keep everyone out of single-user mode"
        )
        yield raised("root-password-locked", f"{locked}, {effect}. Set one: passwd root.{accounts.note}")
