# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of a systemd host, from its facts. Nothing here looks at the host."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._base.errors import shown
from .._base.findings import Finding, not_checked, raised
from .._login.access import Meets, access_findings, picture, worst
from .._login.accounts import locked_root
from .._login.boot_scripts import boot_script_findings
from .._login.gate import empty_passwords, pam_findings
from .facts import Facts
from .pam import LOGIN, SECURETTY
from .rescue import modes
from .terminals import Terminal

_INITS = ("/sbin/init", "/usr/sbin/init", "/lib/systemd/systemd", "/usr/lib/systemd/systemd")
_BREAKS = frozenset(("break", "rd.break", "systemd.break", "rd.systemd.break"))


def audit(running: Sequence[Terminal], facts: Facts) -> list[Finding]:
    findings = [*_rescue(facts), *_terminals(running, facts), *_roots_list(facts), *_next_boot(facts)]
    for path, text in facts.boot_scripts.items():
        findings += boot_script_findings(path, text, facts.context._replace(attached=False))
    return list(dict.fromkeys(findings))


def terminal_picture(running: Sequence[Terminal], facts: Facts) -> dict[str, str]:
    """Who gets in where, for the report."""
    cells = {}
    if accesses := [mode.access for mode in modes(facts)]:
        access = worst(*accesses)
        by_password = facts.accounts.root_cell if facts.accounts else "unknown"
        cells["single-user"] = by_password if access.asks else picture(access, root_allowed=True)
    for name in dict.fromkeys(each.name for each in running if each.has_device or each.access.kind is Meets.OPEN):
        access = worst(*(each.access for each in running if each.name == name))
        cells[name] = picture(access, facts.gate.admits_root(facts.seat(name)))
    return cells


def _terminals(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    for terminal in running:
        name = terminal.name
        yield from access_findings(terminal.access, name)
        if terminal.gives_login and terminal.access.kind is Meets.PASSWORD and facts.gate.admits_root(facts.seat(name)):
            message = (
                f"Root may log in on {shown(name)}. To allow only su, leave it out of console_hardening_root_ttys."
            )
            yield raised("root-login", message, name)
    if not any(terminal.gives_login for terminal in running):
        message = "No terminal starts a login, so a broken network leaves no way in. Unmask and enable a getty."
        yield raised("no-login-line", message)
    names = dict.fromkeys(terminal.name for terminal in running if terminal.access.kind is Meets.PASSWORD)
    yield from pam_findings(facts.gate, [facts.seat(name) for name in names])


def _roots_list(facts: Facts) -> Iterator[Finding]:
    has_rule = facts.pam.stack.has("pam_securetty")
    if facts.pam.securetty is not None and not facts.is_list_in_force:
        why = "its pam_securetty is never reached, or is not installed" if has_rule else "it has no pam_securetty"
        message = f"{SECURETTY} does nothing in {LOGIN}: {why}. Set console_hardening_root_ttys, or remove the file."
        yield raised("securetty-unused", message)
    elif facts.pam.securetty is None and has_rule and _is_ours(facts):
        message = f"{SECURETTY} is gone, so root may log in on every terminal. Set console_hardening_root_ttys again."
        yield raised("secure-unused", message)


def _is_ours(facts: Facts) -> bool:
    """Some distributions ship the rule without the file, which is no fault."""
    return any(rule.module == "pam_securetty" and "noconsole" in rule.arguments for rule in facts.pam.stack.rules())


def _next_boot(facts: Facts) -> Iterator[Finding]:
    for source, arguments in facts.boots:
        remedy = f"Remove that argument from {source}, and from what that file is made from."
        if source and arguments.get("init", _INITS[0]) not in _INITS:
            access = facts.context.follow([arguments["init"]])
            if access.may_be_open:
                why = f"replaces init through init=, and {access.why}"
                yield from access_findings(access._replace(why=why, remedy=remedy), "loader")
        for name in sorted(_BREAKS.intersection(arguments if source else ())):
            yield raised("autologin", f"'loader' stops in a root shell through the argument {name}. {remedy}", "loader")


def _rescue(facts: Facts) -> Iterator[Finding]:
    found = list(modes(facts))
    for mode in found:
        if mode.access.kind is Meets.OPEN:
            message = f"{mode.name.capitalize()} mode {mode.access.why}. {mode.access.remedy}"
            yield raised("single-user-open", message, mode.name, fatal=not mode.can_close)
        else:
            yield from access_findings(mode.access, mode.name)
    if facts.accounts is None:
        yield not_checked(f"Root's password was not checked. {facts.accounts_problem}", fatal=True)
        return
    yield from empty_passwords(facts.gate)
    locked = locked_root(facts.accounts.root)
    if facts.accounts.root is None:
        yield not_checked("/etc/passwd has no root, so what rescue mode asks was not checked. Add the account.")
    elif locked and all(mode.access.kind is Meets.PASSWORD for mode in found):
        yield raised("root-password-locked", f"{locked}, so rescue mode lets nobody in. Set one: passwd root.")
