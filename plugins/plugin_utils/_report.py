# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The hosts' results as the content of report.json."""

from __future__ import annotations

import difflib
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from ..module_utils._base.kinds import SEVERITIES
from ._causes import group_causes, summary_lines

# Raise it, and keep the old format readable, when a key goes or changes its meaning.
FORMAT_VERSION = 1

# Both from worst to best.
STATUSES = ("failed", "unreachable", "drift", "changed", "compliant", "not_applicable")
VERDICTS = ("not_hardened", "unknown", "hardened", "exempt")
_UNCHECKED = ("failed", "unreachable")
_PASSING = ("hardened", "exempt")
_AS_GIVEN = (
    *("verdict", "reason", "system", "dialect", "findings", "causes", "terminals", "settings"),
    *("files", "examined", "may_have_changed"),
)


def report(results: Mapping[str, Mapping[str, Any]], playbook: str, run: Mapping[str, Any]) -> dict[str, Any]:
    """run is what run_details() says of the run."""
    hosts = sorted((host_entry(name, result, playbook) for name, result in results.items()), key=_worst_first)
    thresholds = Counter(host["settings"].get("fail_on") for host in hosts)
    causes = group_causes(hosts)
    return {
        "format_version": FORMAT_VERSION,
        "playbook": playbook,
        "generated": time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime()),
        **run,
        "dry_run": run["dry_run"] or playbook == "audit",
        "fail_on": max(SEVERITIES, key=thresholds.__getitem__) if playbook == "audit" else None,
        "passed": bool(hosts) and not any(host["problem"] for host in hosts),
        "summary": [_headline(hosts), *summary_lines(hosts, causes)],
        "verdicts": {verdict: sum(host["verdict"] == verdict for host in hosts) for verdict in VERDICTS},
        "hardened_with_accepted": sum(map(has_accepted, hosts)),
        "counts": {status: sum(host["status"] == status for host in hosts) for status in STATUSES},
        "causes": causes,
        "findings": _findings_across(hosts),
        "hosts": hosts,
    }


def host_entry(name: str, result: Mapping[str, Any], playbook: str) -> dict[str, Any]:
    status = "unreachable" if result["unreachable"] else result["status"]
    problem = None
    if status in _UNCHECKED:
        problem = f"{status}: {result['reason']}"
    elif playbook == "audit" and result["verdict"] not in _PASSING:
        problem = ", ".join(
            sorted({cause["id"] for cause in result["causes"]} | ({status} & {"drift"}), key=_drift_first)
        )
    return {
        "host": name,
        "status": status,
        **{key: result[key] for key in _AS_GIVEN},
        "diff": "".join(map(_unified, result["diffs"])),
        "problem": problem,
    }


def has_accepted(host: Mapping[str, Any]) -> bool:
    """Whether it is hardened with a finding above info that someone has accepted."""
    accepted = [finding for finding in host["findings"] if "accepted" in finding and finding["severity"] != "info"]
    return host["verdict"] == "hardened" and bool(accepted)


def _drift_first(cause: str) -> tuple[bool, str]:
    return cause != "drift", cause


def _headline(hosts: Sequence[Mapping[str, Any]]) -> str:
    if not hosts:
        return "No host was checked."
    verdicts = Counter(host["verdict"] for host in hosts)
    accepted = sum(map(has_accepted, hosts))
    notes = {"hardened": f" ({accepted} with accepted findings)" if accepted else ""}
    counts = ", ".join(f"{verdicts[each]} {each}{notes.get(each, '')}" for each in VERDICTS if verdicts[each])
    return f"{sum(verdicts[each] for each in _PASSING)} of {len(hosts)} hosts passed: {counts}"


def _unified(diff: Mapping[str, str]) -> str:
    # Only LF ends a line of a ttys file, so splitlines() will not do.
    before, after = (diff[side].removesuffix("\n").split("\n") if diff[side] else [] for side in ("before", "after"))
    for side, lines in (("before", before), ("after", after)):
        if diff[side] and not diff[side].endswith("\n"):
            lines[-1] += "\n\\ No newline at end of file"
    headers = diff["before_header"], diff["after_header"]
    return "".join(line + "\n" for line in difflib.unified_diff(before, after, *headers, n=1, lineterm=""))


def _worst_first(host: Mapping[str, Any]) -> tuple[Any, ...]:
    status, severities = host["status"], Counter(finding["severity"] for finding in host["findings"])
    if status in _UNCHECKED:
        return (0, STATUSES.index(status), host["host"])
    group = 1 if host["verdict"] not in _PASSING else 3 if status == "not_applicable" else 2
    return (group, -severities["error"], STATUSES.index(status), -severities["warning"], host["host"])


def _findings_across(hosts: list[dict[str, Any]]) -> list[dict[str, Any]]:
    kinds = Counter(kind for host in hosts for kind in {(item["severity"], item["id"]) for item in host["findings"]})
    ordered = sorted(kinds, key=lambda kind: (SEVERITIES.index(kind[0]), -kinds[kind], kind[1]))
    return [{"id": kind[1], "severity": kind[0], "hosts": kinds[kind]} for kind in ordered]
