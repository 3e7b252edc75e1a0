# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of the terminals that start a program."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._base.errors import shown
from ..._base.findings import Finding, raised
from ..._login.access import LoginKind, access_findings
from ..._login.rules import pam_findings
from ..facts import Facts
from ..terminals import Terminal


def terminal_findings(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    for terminal in running:
        name = terminal.name
        yield from access_findings(terminal.access, name)
        if (
            terminal.gives_login
            and terminal.access.kind is LoginKind.PASSWORD
            and facts.login_rules.admits_root(facts.tty(name))
        ):
            message = (
                f"Root may log in on {shown(name)}. To allow only su, leave it out of console_hardening_root_ttys."
            )
            yield raised("root-login", message, name)
    if not any(terminal.gives_login for terminal in running):
        message = "No terminal starts a login, so a broken network leaves no way in. Unmask and enable a getty."
        yield raised("no-login-line", message)
    names = dict.fromkeys(terminal.name for terminal in running if terminal.access.kind is LoginKind.PASSWORD)
    yield from pam_findings(facts.login_rules, [facts.tty(name) for name in names])
