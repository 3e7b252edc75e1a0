# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of a ttys file on a host, from its lines and the host's facts. Nothing here looks at the host."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from .._base.findings import Finding, not_checked
from .._login.accounts import empty_passwords
from .._ttys.entries import Entry, first_named
from .._ttys.parser import Line
from .facts import Facts
from .terminal_audit import audit_terminals
from .terminals import Terminal

_OPEN = "so single-user mode gives a root shell without a password"


def audit(lines: list[Line], running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    if has_single_user_mode(facts):
        console = first_named("console", lines)
        yield from _single_user(console, lines)
        yield from _passwords(console, facts)
    yield from audit_terminals(running, facts)
    yield from _permissions(facts)
    yield from _host(running, facts)


def audit_missing_file(facts: Facts) -> Iterator[Finding]:
    if facts.is_own and facts.host.system.is_bsd:
        if has_single_user_mode(facts):
            message = f"There is no {facts.path}, {_OPEN}. Restore the file, or make one with create: true."
            yield Finding("single-user-open", "error", None, "console", message, fatal=True)
        yield from _host((), facts)


def has_single_user_mode(facts: Facts) -> bool:
    """One that the console line controls."""
    return not facts.is_jail and not facts.dialect.launchd


def _single_user(console: Entry | None, lines: list[Line]) -> Iterator[Finding]:
    if console is None:
        is_commented = any(re.search(rb"(?m)^[ \t]*#[ \t]*console[ \t]+(?:none|\")", line.raw) for line in lines)
        why = "The console line is commented out" if is_commented else "The system reads no console entry"
        message = f"{why}, {_OPEN}. Add one with command: none and secure: false."
        yield Finding("single-user-open", "error", None, "console", message)
    elif console.settings.secure:
        message = f"console is secure, {_OPEN}. Set secure: false on it."
        yield Finding("single-user-open", "error", console.line, "console", message)


def _passwords(console: Entry | None, facts: Facts) -> Iterator[Finding]:
    accounts, path = facts.accounts, facts.beside("master.passwd")
    if "accounts" in facts.problems:
        yield not_checked(f"Root's password was not checked. {facts.problems['accounts']}", fatal=True)
    elif accounts is None:
        message = f"Root's password was not checked: there is no {path}. Check it on the host that uses this file."
        # A lone copy of a ttys file has no password to go with it.
        must_exist = facts.is_own and facts.host.system.is_bsd
        yield not_checked(message, fatal=True) if must_exist else Finding("not-checked", "info", None, None, message)
    else:
        yield from empty_passwords(accounts)
        if accounts.root is None:
            message = f"There is no account named root, {_OPEN}. Add it with vipw.{accounts.note}"
            yield Finding("single-user-open", "error", None, None, message, fatal=True)
        elif accounts.root == "locked":
            effect = (
                "and single-user mode asks for it: nobody can get in"
                if console is not None and not console.settings.secure
                else "so making console insecure would shut single-user mode for everyone"
            )
            message = f"Root's password is locked, {effect}. Set one: passwd root.{accounts.note}"
            yield Finding("root-password-locked", "warning", None, None, message)


def _permissions(facts: Facts) -> Iterator[Finding]:
    if "exposures" in facts.problems:
        yield not_checked(f"Who can write the file was not checked. {facts.problems['exposures']}")
    for exposure in facts.exposures:
        how = "through its ACL" if exposure.by_acl else f"(owner {exposure.owner}, mode {exposure.mode:04o})"
        remedy = (
            "See getfacl, and remove the entry with setfacl." if exposure.by_acl else "Use chown root and chmod go-w."
        )
        message = (
            f"Someone other than root can write {exposure.path} {how}, and so decide what init runs as root. {remedy}"
        )
        yield Finding("unsafe-permissions", "error" if facts.is_own else "warning", None, None, message)


def _host(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    if not facts.is_own:
        return
    host = facts.host
    if facts.is_jail:
        message = (
            "A jail has no init and no single-user mode, so it starts nothing from this file. Harden the jail's host."
        )
        yield Finding("no-effect", "warning", None, None, message)
    elif facts.is_jail is None:
        yield not_checked("sysctl did not say whether this is a jail. Check that it runs.", fatal=True)
    elif host.system.ignores_file:
        instead = "a LaunchDaemon" if host.dialect.launchd else "the init system's own getty settings"
        yield Finding("no-effect", "warning", None, None, f"{host.name} starts nothing from this file. Use {instead}.")
    if facts.appliance:
        message = f"{facts.appliance} rewrites its console lines at boot, so edits do not last. Use its web interface."
        yield Finding("managed-by-appliance", "warning", None, None, message)
    ports = [each for each in running if each.entry.settings.state == "onifconsole" and each.obstacle != "no-device"]
    if ports and facts.consoles is None:
        message = "onifconsole lines were not checked: `sysctl kern.console` gave no answer. Run it by hand."
        yield Finding("not-checked", "info", None, None, message)
