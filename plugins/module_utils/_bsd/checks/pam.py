# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether PAM lets anyone in without a password, and whether it enforces the secure flag."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._base.errors import listed
from ..._base.findings import Finding, not_checked, raised
from ..._login.access import LoginKind
from ..._login.rules import LoginTty, pam_findings
from ..facts import Facts
from ..terminals import Terminal


def login_findings(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    if facts.is_jail:
        return
    # A line that only waits for its device counts, as it does for an autologin.
    ttys = [terminal.tty for terminal in running if terminal.login.kind is LoginKind.PASSWORD]
    if "pam" in facts.problems:
        yield not_checked(f"PAM was not checked. {facts.problems['pam']}")
    if "limits" in facts.problems:  # they only refuse, so they hide no way in
        message = f"Who may use each line was not checked. {facts.problems['limits']}"
        yield raised("not-checked", message, severity="info")
    yield from pam_findings(facts.rules_without_limits, ttys)
    if facts.pam and facts.rules_without_limits.admits_root(LoginTty("console", is_listed=False)):
        message = (
            "PAM does not enforce `secure`, so root may log in on every line. Put `account requisite "
            f"pam_securetty.so` before the other account rules of login: {listed(facts.pam.paths)}."
        )
        yield raised("secure-unused", message)
