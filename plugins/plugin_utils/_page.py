# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The report as one page."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import jinja2

from ..module_utils._base.kinds import SEVERITIES
from ..module_utils._bsd.host import SYSTEMS, TTYS
from ..module_utils._policy.settings import VARIABLES, Settings
from ._causes import WAYS_IN, describe, hosts_by_text, slips
from ._report import VERDICTS, has_accepted

_TEMPLATE = Path(__file__).parents[2] / "playbooks" / "templates" / "report.html.j2"
_MOST_COLUMNS = 40
_CELLS_WORST_FIRST = ("open", "unknown", "root", "login", "broken")


def page(report: Mapping[str, Any]) -> str:
    # Not through Ansible's templating: text from hosts is escaped here, and never evaluated.
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
    hosts = sorted(report["hosts"], key=_ways_in_first)
    return environment.from_string(_TEMPLATE.read_text(encoding="utf-8")).render(
        report={**report, "hosts": hosts},
        anchors={host["host"]: f"host-{number}" for number, host in enumerate(hosts, 1)},
        causes=[
            {**group, "is_way_in": group["id"] in WAYS_IN, "texts": hosts_by_text(hosts, group["id"])}
            for group in report["causes"]
        ],
        slips=slips(hosts),
        thresholds=_thresholds(hosts),
        only_a_file=[host["host"] for host in hosts if _is_about_a_file(host)],
        chosen_settings=_chosen_settings,
        accepted=_accepted(hosts),
        trusted=_trusted(hosts),
        let_in=_let_in(hosts),
        has_accepted=has_accepted,
        what_the_run_did=_what_the_run_did,
        fleet=_fleet(hosts),
        describe=describe,
    )


def _thresholds(hosts: Sequence[Mapping[str, Any]]) -> list[str]:
    """Each host can have its own."""
    given = [host["settings"].get("fail_on") for host in hosts]
    return [severity for severity in SEVERITIES if severity in given] or [Settings().fail_on]


def _is_about_a_file(host: Mapping[str, Any]) -> bool:
    """And so says nothing about the host's consoles."""
    path, system = host["settings"].get("path"), SYSTEMS.get(host["system"]["name"])
    return bool(path and host["dialect"]) and not (system and system.is_bsd and path == TTYS)


def _chosen_settings(host: Mapping[str, Any]) -> dict[str, list[str]]:
    """Those that differ from the default, by the variable's name, with a line for each item."""
    defaults = json.loads(json.dumps(Settings().as_dict()))  # with lists, as in a result
    found = {}
    for key, value in host["settings"].items():
        if value != defaults.get(key):
            has_items = isinstance(value, list) and any(isinstance(item, dict) for item in value)
            found[VARIABLES.get(key, key)] = list(map(_in_words, value)) if has_items else [_in_words(value)]
    return found


def _in_words(value: object) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{key}: {_in_words(each)}" for key, each in value.items() if each is not None)
    if isinstance(value, list):
        return ", ".join(map(_in_words, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "not set" if value is None else str(value)


def _what_the_run_did(host: Mapping[str, Any]) -> str:
    """In words that cannot be read as a verdict."""
    return {
        "compliant": "found no setting to apply",
        "changed": "changed the host",
        "drift": "found settings that are not in force, and changed nothing",
        "not_applicable": "applied no settings",
        "failed": "could not finish",
        "unreachable": "could not reach the host",
    }[host["status"]]


def _let_in(hosts: Sequence[Mapping[str, Any]]) -> list[str]:
    """Whom the accepted findings of hardened hosts let in without a password."""
    findings = [each for host in filter(has_accepted, hosts) for each in host["findings"] if "accepted" in each]
    users = {each.get("user") or "root" for each in findings if each["id"] in WAYS_IN}
    return sorted(users, key=lambda user: (user != "root", user))


def _ways_in_first(host: Mapping[str, Any]) -> tuple[int, int]:
    ways_in = [WAYS_IN.index(cause["id"]) for cause in host["causes"] if cause["id"] in WAYS_IN]
    return VERDICTS.index(host["verdict"]), min(ways_in, default=len(WAYS_IN))


def _accepted(hosts: Sequence[Mapping[str, Any]]) -> dict[tuple[str, ...], dict[str, None]]:
    rows: dict[tuple[str, ...], dict[str, None]] = {}
    for host in hosts:
        for finding in host["findings"]:
            if terms := finding.get("accepted"):
                key = (
                    finding["id"],
                    finding["name"] or "",
                    finding.get("user", ""),
                    terms["reason"],
                    terms["until"] or "",
                )
                rows.setdefault(key, {})[host["host"]] = None
    return rows


def _trusted(hosts: Sequence[Mapping[str, Any]]) -> dict[str, list[str]]:
    names: dict[str, list[str]] = {}
    for host in hosts:
        given = host["settings"].get("trusted")
        for module in given if isinstance(given, list) else ():  # a host that gave no answer has them as written
            names.setdefault(str(module), []).append(host["host"])
    return names


def _fleet(hosts: Sequence[Mapping[str, Any]]) -> dict[str, Any]:
    """Hosts against terminals, with like hosts in one row."""
    rows: dict[tuple[Any, ...], dict[str, Any]] = {}
    for host in hosts:
        row = {"verdict": host["verdict"], "cells": host["terminals"], "hosts": []}
        rows.setdefault((host["verdict"], *sorted(host["terminals"].items())), row)["hosts"].append(host["host"])
    uses = Counter(name for host in hosts for name in host["terminals"])
    worst: dict[str, int] = {}
    for row in rows.values():
        for name, cell in row["cells"].items():
            worst[name] = min(_CELLS_WORST_FIRST.index(cell), worst.get(name, 2))
    # If some columns must go, those with a way in stay.
    shown = sorted(uses, key=lambda name: (name != "single-user", worst[name], -uses[name]))[:_MOST_COLUMNS]
    return {"columns": sorted(shown, key=_natural), "left_out": len(uses) - len(shown), "rows": list(rows.values())}


def _natural(name: str) -> tuple[bool, str]:
    return name != "single-user", re.sub(r"[0-9]+", lambda digits: digits[0].zfill(6), name)
