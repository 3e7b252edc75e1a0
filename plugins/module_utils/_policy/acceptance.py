# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""console_hardening_accept: findings that are meant."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import Any

from .._base.errors import TtysError, nearest, shown
from .._base.findings import Finding
from .._base.lists import as_list
from .._ttys.names import matching

ACCEPTABLE = [
    "unknown-word",
    "skipped-line",
    "misplaced-word",
    "unclosed-quote",
    "duplicate-name",
    "merge-conflict",
    "bad-range",
    "stray-character",
    "single-user-open",
    "root-password-empty",
    "root-password-locked",
    "root-login",
    "autologin",
    "unknown-login-program",
    "broken-login",
    "unknown-getty-class",
    "no-login-line",
    "unsafe-permissions",
    "missing-device",
    "missing-command",
    "inactive-console",
    "not-in-effect",
    "managed-by-appliance",
    "no-effect",
    "unmatched-setting",
    "securetty-unused",
]


def check_acceptances(items: Sequence[Mapping[str, Any]]) -> None:
    for position, item in enumerate(items, 1):
        if problem := _problem(item):
            raise TtysError(f"Item {position} of console_hardening_accept: {problem}")


def acceptance_of(finding: Finding, items: Sequence[Mapping[str, Any]]) -> Mapping[str, Any] | None:
    """Of the items that fit, the one that lasts longest."""
    fitting = [
        item
        for item in items
        if item["id"] == finding.id
        and (item.get("name") is None or (finding.name and matching([finding.name], as_list("name", [item["name"]]))))
    ]
    return max(fitting, key=lambda item: item.get("until") or "9999-99", default=None)


def _problem(item: Mapping[str, Any]) -> str | None:
    if item["id"] == "not-checked":
        return "not-checked cannot be accepted, because what is not checked never passes. Remove its cause."
    if item["id"] not in ACCEPTABLE:
        near = "".join(f" Did you mean {other}?" for other in nearest(item["id"], ACCEPTABLE))
        return f"there is no finding {shown(item['id'])}.{near} docs/findings.md lists them."
    if not (item["reason"] or "").strip():
        return "reason is empty. Say why the finding is meant."
    if item.get("name") is not None and not as_list("name", [item["name"].strip()])[:1] > [""]:
        return "name is empty. Give a pattern of terminals, or leave it out."
    if item.get("until") is not None and not _is_date(item["until"]):
        return f"until must be a date such as 2027-01-31, not {shown(item['until'])}."
    return None


def _is_date(text: str) -> bool:
    try:
        return datetime.date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
