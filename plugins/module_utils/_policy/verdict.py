# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""From what a run found and did to the host's status and verdict. Nothing else decides either."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal

from .._base.findings import Finding, capped, raised
from .._base.kinds import SEVERITIES
from .acceptance import published, unaccepted
from .outcome import Outcome
from .settings import Settings

Verdict = Literal["not_hardened", "unknown", "hardened", "exempt"]
Status = Literal["failed", "drift", "changed", "compliant", "not_applicable"]


def drift(name: str | None, line: int | None, what: str) -> Finding:
    return raised("drift", f"The settings ask {what}. Run ttyctl.unix.harden.", name, line)


def conclude(outcome: Outcome, settings: Settings) -> dict[str, Any]:
    counted = unaccepted(outcome.findings, settings)
    if outcome.exemption and any(finding.id == "no-effect" for finding in outcome.findings):
        counted = []  # whatever the file says, it lets nobody in here
    failing = SEVERITIES[: SEVERITIES.index(settings.fail_on) + 1]
    faults = [finding for finding in counted if finding.severity in failing]
    explained = {fault.name for fault in faults if fault.id in ("single-user-open", "autologin")}
    faults += [finding for finding in outcome.drift if finding.name is None or finding.name not in explained]
    doubts = [finding for finding in counted if finding.doubt and finding.severity not in failing]

    failures = [] if outcome.exemption else list(dict.fromkeys([*outcome.failures, *_fatal(counted, settings)]))
    reason = outcome.exemption or " ".join(failures)
    told = " ".join(cause.message for cause in (*faults, *doubts))
    untold = " ".join(text for text in failures if text not in told)
    if untold or not outcome.is_checked:
        doubts.append(raised("failed" if outcome.is_checked else "not-checked", untold or reason))

    causes = capped(published(finding, settings) for finding in (*faults, *doubts))
    return {
        "status": _status(outcome, has_failed=bool(failures)),
        "verdict": _verdict(outcome, has_faults=bool(faults), has_doubts=bool(doubts or failures)),
        "reason": reason or None,
        "causes": [{key: cause[key] for key in ("id", "line", "name", "message")} for cause in causes],
        "findings": capped(published(finding, settings) for finding in outcome.findings),
    }


def _verdict(outcome: Outcome, has_faults: bool, has_doubts: bool) -> Verdict:
    if has_faults:
        return "not_hardened"
    if has_doubts:
        return "unknown"
    return "exempt" if outcome.exemption else "hardened"


def _status(outcome: Outcome, has_failed: bool) -> Status:
    if outcome.exemption:
        return "not_applicable"
    if has_failed:
        return "failed"
    if outcome.acted:
        return "changed"
    return "drift" if outcome.drift else "compliant"


def _fatal(counted: Sequence[Finding], settings: Settings) -> list[str]:
    """What could not be read fails the role. So does an open single-user mode, if the role is to close it."""
    return [
        finding.message
        for finding in counted
        if finding.fatal and (finding.id == "not-checked" or settings.single_user_password)
    ]
