# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a finding is, and how findings reach the user as warnings."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from .kinds import KINDS, FindingId, Severity

_MOST_SHOWN = 5
_MOST_OF_A_KIND = 100


class Finding(NamedTuple):
    id: FindingId
    severity: Severity
    line: int | None
    name: str | None
    message: str
    doubt: bool = False  # as in the table, unless this one can hide nothing
    fatal: bool = False  # the role's own settings cannot be trusted or take no effect
    user: str = ""  # who gets in, or is logged in

    def as_dict(self) -> dict[str, Any]:
        public = {key: getattr(self, key) for key in ("id", "severity", "line", "name", "message")}
        return {**public, "user": self.user} if self.user else public


def raised(
    kind: FindingId,
    message: str,
    name: str | None = None,
    line: int | None = None,
    *,
    severity: Severity | None = None,
    is_harmless: bool = False,
    fatal: bool = False,
    user: str = "",
) -> Finding:
    """A finding with what the table says of its kind."""
    row = KINDS[kind]
    doubt = row.leaves_doubt and not is_harmless and severity != "info"
    return Finding(kind, severity or row.severity, line, name, message, doubt, fatal, user)


def not_checked(message: str, fatal: bool = False) -> Finding:
    return raised("not-checked", message, fatal=fatal)


def new_findings(before: Sequence[Finding], after: Sequence[Finding]) -> list[Finding]:
    """Those above info that a change brings about. Lines may have moved."""

    def key(finding: Finding) -> tuple[str, ...]:
        # The console that was secure and is now missing is as open as before.
        return finding.id, finding.name or "", "" if finding.id == "single-user-open" else finding.message

    known = {key(finding) for finding in before if finding.severity != "info"}
    return [finding for finding in after if finding.severity != "info" and key(finding) not in known]


def capped(findings: Iterable[dict[str, Any]]) -> list[dict[str, Any]]:
    """Of findings as users see them: the first of each kind, and one more that counts the rest.

    Accepted ones count apart, so that they cannot crowd out the others.
    """
    kept = []
    counts: Counter[tuple[str, str, bool]] = Counter()
    first_left_out: dict[tuple[str, str, bool], dict[str, Any]] = {}
    for finding in findings:
        kind = finding["id"], finding["severity"], "accepted" in finding
        counts[kind] += 1
        if counts[kind] <= _MOST_OF_A_KIND:
            kept.append(finding)
        else:
            first_left_out.setdefault(kind, finding)
    for kind, finding in first_left_out.items():
        more = counts[kind] - _MOST_OF_A_KIND - 1
        note = f" {more:,} more findings of this kind are not listed." if more else ""
        kept.append({**finding, "message": finding["message"] + note})
    return kept


def as_warnings(findings: Sequence[Finding], source: str) -> list[str]:
    """The first few findings, and a count of the rest."""
    shown = [
        f"{source}{f', line {finding.line}' if finding.line else ''}: {finding.message} [{finding.id}]"
        for finding in findings[:_MOST_SHOWN]
    ]
    rest = len(findings) - _MOST_SHOWN
    return shown + ([f"{source}: {rest} more findings. ttyctl.unix.ttys_info lists them."] if rest > 0 else [])
