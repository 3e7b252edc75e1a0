# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""console_hardening_accept: findings that are meant."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

from .._base.errors import TtysError, nearest, shown
from .._base.findings import Finding
from .._base.kinds import KINDS
from .._base.lists import as_list
from .._ttys.names import matching
from .settings import Acceptance, Settings

ACCEPTABLE = [name for name, kind in KINDS.items() if kind.can_be_accepted]


def make_acceptances(items: Sequence[Mapping[str, Any]]) -> tuple[Acceptance, ...]:
    acceptances = tuple(Acceptance(**item) for item in items)
    for position, acceptance in enumerate(acceptances, 1):
        if problem := _problem(acceptance):
            raise TtysError(f"Item {position} of console_hardening_accept: {problem}")
    return acceptances


def published(finding: Finding, settings: Settings) -> dict[str, Any]:
    """The finding as users see it, with the terms of the acceptance that lasts longest."""
    public = finding.as_dict()
    fitting = [acceptance for acceptance in settings.accept if _fits(acceptance, finding)]
    if not fitting:
        return public
    acceptance = max(fitting, key=lambda each: each.until or "9999-99")
    terms = {"reason": acceptance.reason, "until": acceptance.until}
    if acceptance.until and acceptance.until < settings.today:
        message = f"{finding.message} Its acceptance expired on {acceptance.until}."
        return {**public, "message": message, "expired": terms}
    return {**public, "accepted": terms}


def unaccepted(findings: Sequence[Finding], settings: Settings) -> list[Finding]:
    return [finding for finding in findings if "accepted" not in published(finding, settings)]


def _fits(acceptance: Acceptance, finding: Finding) -> bool:
    if acceptance.id != finding.id or acceptance.user not in (None, finding.user):
        return False
    return acceptance.name is None or bool(
        finding.name and matching([finding.name], as_list("name", [acceptance.name]))
    )


def _problem(acceptance: Acceptance) -> str | None:
    if acceptance.id == "not-checked":
        return "not-checked cannot be accepted, because what is not checked never passes. Remove its cause."
    if acceptance.id not in ACCEPTABLE:
        near = "".join(f" Did you mean {other}?" for other in nearest(acceptance.id, ACCEPTABLE))
        return f"there is no finding {shown(acceptance.id)}.{near} docs/findings.md lists them."
    if not (acceptance.reason or "").strip():
        return "reason is empty. Say why the finding is meant."
    if acceptance.name is not None and not any(as_list("name", [acceptance.name.strip()])):
        return "name is empty. Give a pattern of terminals, or leave it out."
    if acceptance.user is not None and not acceptance.user.strip():
        return "user is empty. Name the account that may get in, or leave it out."
    if acceptance.until is not None and not _is_date(acceptance.until):
        return f"until must be a date such as 2027-01-31, not {shown(acceptance.until)}."
    return None


def _is_date(text: str) -> bool:
    try:
        return datetime.date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
