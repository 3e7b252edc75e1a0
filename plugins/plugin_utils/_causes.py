# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Why hosts are not hardened, grouped and worded for people."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..module_utils._base.errors import listed
from ..module_utils._base.kinds import KINDS, is_slip

WAYS_IN: list[str] = [name for name, kind in KINDS.items() if kind.is_way_in]


def group_causes(hosts: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    names: dict[str, dict[str, None]] = {}
    for host in hosts:
        for cause in host["causes"]:
            names.setdefault(cause["id"], {})[host["host"]] = None
    return [
        {"id": key, "title": kind.title, "remedy": kind.remedy, "hosts": list(names[key])}
        for key, kind in KINDS.items()
        if key in names
    ]


def describe(causes: Iterable[Mapping[str, Any]]) -> list[str]:
    """A line for each message, after the terminals and line numbers that it is about."""
    places: dict[str, list[str]] = {}
    for cause in causes:
        name, line = cause["name"], cause["line"] and f"line {cause['line']}"
        places.setdefault(cause["message"], []).append(f"{name} ({line})" if name and line else name or line)
    return [": ".join(filter(None, [", ".join(filter(None, where)), message])) for message, where in places.items()]


def hosts_by_text(hosts: Iterable[Mapping[str, Any]], cause_id: str) -> dict[str, list[str]]:
    """Hosts that say the same are named together."""
    names: dict[str, list[str]] = {}
    for host in hosts:
        for text in describe(cause for cause in host["causes"] if cause["id"] == cause_id):
            names.setdefault(text, []).append(host["host"])
    return names


def slips(hosts: Iterable[Mapping[str, Any]]) -> dict[str, list[str]]:
    """The hosts of each mistyped setting."""
    names: dict[str, list[str]] = {}
    for host in hosts:
        for finding in host["findings"]:
            if is_slip(finding["id"], finding["severity"]) and "accepted" not in finding:
                names.setdefault(finding["message"], []).append(host["host"])
    return names


def summary_lines(hosts: Sequence[Mapping[str, Any]], groups: Iterable[Mapping[str, Any]]) -> Iterator[str]:
    yield from (f"Check the settings of {listed(names)}: {text}" for text, names in slips(hosts).items())
    for group in groups:
        count = len(group["hosts"])
        yield f"{group['title']} [{group['id']}], {count} host{'s' * (count != 1)}:"
        yield from (f"  {', '.join(names)}: {text}" for text, names in hosts_by_text(hosts, group["id"]).items())


def failure_message(host: Mapping[str, Any]) -> str:
    verdict = "not hardened" if host["verdict"] == "not_hardened" else "not known to be hardened"
    causes = ({**cause, "message": f"{cause['message']} [{cause['id']}]"} for cause in host["causes"])
    return "\n".join([f"{host['host']} is {verdict}.", *describe(causes)])
