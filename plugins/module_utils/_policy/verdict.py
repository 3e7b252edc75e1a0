# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""From what a run found and did to the host's status and verdict. Nothing else decides either."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from .._base.findings import SEVERITIES, Finding
from .settings import Settings


class Outcome(NamedTuple):
    findings: Sequence[Finding] = ()  # as they stand now
    drift: Sequence[Finding] = ()  # the settings that are not in force now
    failures: Sequence[str] = ()
    exemption: str = ""  # why the role does not apply
    is_checked: bool = True
    acted: bool = False


def drift(name: str | None, line: int | None, what: str) -> Finding:
    return Finding("drift", "error", line, name, f"The settings ask {what}. Run ttyctl.unix.harden.")


def conclude(outcome: Outcome, settings: Settings) -> dict[str, Any]:
    judged = [(finding, _published(finding, settings)) for finding in outcome.findings]
    counted = [(finding, public) for finding, public in judged if "accepted" not in public]
    if outcome.exemption and any(finding.id == "no-effect" for finding in outcome.findings):
        counted = []  # whatever the file says, it opens no door here
    failing = SEVERITIES[: SEVERITIES.index(settings.fail_on) + 1]
    faults = [public for finding, public in counted if finding.severity in failing]
    explained = {fault["name"] for fault in faults if fault["id"] in ("single-user-open", "autologin")}
    faults += [finding.as_dict() for finding in outcome.drift if finding.name is None or finding.name not in explained]
    doubts = [public for finding, public in counted if finding.doubt and finding.severity not in failing]

    failures = [] if outcome.exemption else [*outcome.failures, *_fatal(counted, settings)]
    reason = outcome.exemption or " ".join(dict.fromkeys(failures)) or None
    told = " ".join(cause["message"] for cause in (*faults, *doubts))
    untold = " ".join(text for text in dict.fromkeys(failures) if text not in told)
    if untold or not outcome.is_checked:
        cause = "failed" if outcome.is_checked else "not-checked"
        doubts.append(Finding(cause, "error", None, None, untold or reason or "").as_dict())

    if faults:
        verdict = "not_hardened"
    elif doubts or failures:
        verdict = "unknown"
    else:
        verdict = "exempt" if outcome.exemption else "hardened"
    return {
        "status": _status(outcome, bool(failures)),
        "verdict": verdict,
        "reason": reason,
        "causes": [{key: cause[key] for key in ("id", "line", "name", "message")} for cause in (*faults, *doubts)],
        "findings": [public for _finding, public in judged],
    }


def unaccepted(findings: Sequence[Finding], settings: Settings) -> list[Finding]:
    return [finding for finding in findings if "accepted" not in _published(finding, settings)]


def _status(outcome: Outcome, has_failed: bool) -> str:
    if outcome.exemption:
        return "not_applicable"
    return "failed" if has_failed else "changed" if outcome.acted else "drift" if outcome.drift else "compliant"


def _fatal(counted: Sequence[tuple[Finding, Any]], settings: Settings) -> list[str]:
    """What could not be read fails the role. So does an open single-user mode, if the role is to close it."""
    return [
        finding.message
        for finding, _public in counted
        if finding.fatal and (finding.id == "not-checked" or settings.single_user_password)
    ]


def _published(finding: Finding, settings: Settings) -> dict[str, Any]:
    public = finding.as_dict()
    if not settings.accept:
        return public
    from .acceptance import acceptance_of

    item = acceptance_of(finding, settings.accept)
    if item is None:
        return public
    terms = {"reason": item["reason"], "until": item.get("until")}
    if terms["until"] and terms["until"] < settings.today:
        return {**public, "message": f"{finding.message} Its acceptance expired on {terms['until']}.", "expired": terms}
    return {**public, "accepted": terms}
