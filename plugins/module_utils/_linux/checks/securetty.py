# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether /etc/securetty and PAM's rules for login agree."""

from __future__ import annotations

from collections.abc import Iterator

from ..._base.findings import Finding, raised
from ..facts import Facts
from ..pam import LOGIN, SECURETTY


def securetty_findings(facts: Facts) -> Iterator[Finding]:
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
