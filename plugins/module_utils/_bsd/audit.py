# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of a ttys file on a host, from its lines and the host's facts. Nothing here looks at the host."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from .._base.errors import listed
from .._base.findings import Finding, not_checked, raised
from .._login.access import Meets
from .._login.accounts import locked_root
from .._login.gate import Seat, empty_passwords, pam_findings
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
    if not facts.is_jail:
        yield from _pam(running, facts)
    if "exposures" in facts.problems:
        yield not_checked(f"Who can write the file was not checked. {facts.problems['exposures']}")
    yield from (exposure.finding(facts.is_own) for exposure in facts.exposures)
    yield from _host(running, facts)


def audit_missing_file(facts: Facts) -> Iterator[Finding]:
    if facts.is_own and facts.host.system.is_bsd:
        if has_single_user_mode(facts):
            message = f"There is no {facts.path}, {_OPEN}. Restore the file, or make one with create: true."
            yield raised("single-user-open", message, "console", fatal=True)
        yield from _host((), facts)


def has_single_user_mode(facts: Facts) -> bool:
    """One that the console line controls."""
    return not facts.is_jail and not facts.dialect.launchd


def _single_user(console: Entry | None, lines: list[Line]) -> Iterator[Finding]:
    if console is None:
        is_commented = any(re.search(rb"(?m)^[ \t]*#[ \t]*console[ \t]+(?:none|\")", line.raw) for line in lines)
        why = "The console line is commented out" if is_commented else "The system reads no console entry"
        yield raised("single-user-open", f"{why}, {_OPEN}. Add one with command: none and secure: false.", "console")
    elif console.settings.secure:
        message = f"console is secure, {_OPEN}. Set secure: false on it."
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
        must_exist = facts.is_own and facts.host.system.is_bsd
        yield not_checked(message, fatal=True) if must_exist else raised("not-checked", message, severity="info")
        return
    yield from empty_passwords(facts.widest_gate)
    if accounts.root is None:
        message = f"There is no account named root, {_OPEN}. Add it with vipw.{accounts.note}"
        yield raised("single-user-open", message, fatal=True)
    elif locked := locked_root(accounts.root):
        effect = (
            "and single-user mode asks for it: nobody can get in"
            if console is not None and not console.settings.secure
            else "so making console insecure would shut single-user mode for everyone"
        )
        yield raised("root-password-locked", f"{locked}, {effect}. Set one: passwd root.{accounts.note}")


def _pam(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    # A line that only waits for its device counts, as it does for an autologin.
    seats = [terminal.seat for terminal in running if terminal.login.kind is Meets.PASSWORD]
    if "pam" in facts.problems:
        yield not_checked(f"PAM was not checked. {facts.problems['pam']}")
    if "limits" in facts.problems:  # they only refuse, so they hide no way in
        message = f"Who may use each line was not checked. {facts.problems['limits']}"
        yield raised("not-checked", message, severity="info")
    yield from pam_findings(facts.widest_gate, seats)
    if facts.pam and facts.widest_gate.admits_root(Seat("console", is_listed=False)):
        message = (
            "PAM does not enforce `secure`, so root may log in on every line. Put `account requisite "
            f"pam_securetty.so` before the other account rules of login: {listed(facts.pam.paths)}."
        )
        yield raised("secure-unused", message)


def _host(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    if not facts.is_own:
        return
    host = facts.host
    if facts.is_jail:
        message = (
            "A jail has no init and no single-user mode, so it starts nothing from this file. Harden the jail's host."
        )
        yield raised("no-effect", message)
    elif facts.is_jail is None:
        yield not_checked("sysctl did not say whether this is a jail. Check that it runs.", fatal=True)
    elif host.system.ignores_file and not host.why_not_judged:
        instead = "a LaunchDaemon" if host.dialect.launchd else "the init system's own getty settings"
        yield raised("no-effect", f"{host.name} starts nothing from this file. Use {instead}.")
    if facts.appliance:
        message = f"{facts.appliance} rewrites its console lines at boot, so edits do not last. Use its web interface."
        yield raised("managed-by-appliance", message)
    ports = [each for each in running if each.entry.settings.state == "onifconsole" and each.obstacle != "no-device"]
    if ports and facts.consoles is None and host.is_running:
        message = "onifconsole lines were not checked: `sysctl kern.console` gave no answer. Run it by hand."
        yield raised("not-checked", message, severity="info")
