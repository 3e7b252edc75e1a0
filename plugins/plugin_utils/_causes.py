# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Why hosts are not hardened, grouped and worded for people."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

WAYS_IN = ("autologin", "single-user-open", "root-password-empty", "unsafe-permissions")
_TIDY = "Add syntax to console_hardening_mend, or correct the line."
# A heading and one remedy for each cause, in the order in which to deal with them.
_CAUSES = {
    "autologin": (
        "A terminal gives a shell without a password",
        "Remove the autologin (on a BSD, console_hardening_mend does), or accept it with a reason.",
    ),
    "single-user-open": (
        "Single-user mode asks for no password",
        "Run ttyctl.unix.harden. Root needs an account with a password for that.",
    ),
    "root-password-empty": ("An account of uid 0 has no password", "Give the account a password, or lock it."),
    "unsafe-permissions": (
        "Someone other than root can change what runs on the terminals",
        "Make the file root's alone, by hand or with unsafe-permissions in console_hardening_mend.",
    ),
    "unknown-login-program": (
        "A terminal runs a program that is not known to ask for a password",
        "Turn the terminal off, or check the program and accept the finding.",
    ),
    "not-in-effect": ("What runs differs from the files", "Reload, and end the processes that stay."),
    "not-checked": ("Not checked", "Remove the cause that each host names, and run again."),
    "failed": ("The role could not finish", "Remove the cause that each host names, and run again."),
    "drift": ("A setting is not in force", "Run ttyctl.unix.harden."),
    "root-password-locked": ("Root's password is locked", "Set one with passwd root."),
    "root-login": ("Root may log in on a terminal", "Set console_hardening_root_ttys."),
    "no-login-line": ("No terminal gives a login", "Turn a getty on."),
    "broken-login": ("A terminal is on but gives no login prompt", "Correct its command, or turn it off."),
    "merge-conflict": ("The file has a merge conflict", "Keep one side, and delete the markers."),
    "unclosed-quote": ("A quote is never closed", "Close it by hand."),
    "unknown-word": ("The system ignores a word", _TIDY),
    "skipped-line": ("The system skips or cuts a line", _TIDY),
    "duplicate-name": ("A terminal has several lines", _TIDY),
    "stray-character": ("An invisible character changes a line", _TIDY),
}
_OTHER = ("Another finding", "See what each host says.")


def group_causes(hosts: Iterable[Mapping[str, Any]]) -> list[dict[str, Any]]:
    names: dict[str, dict[str, None]] = {}
    for host in hosts:
        for cause in host["causes"]:
            names.setdefault(cause["id"], {})[host["host"]] = None
    order = [*(key for key in _CAUSES if key in names), *sorted(names.keys() - _CAUSES.keys())]
    return [
        {"id": key, "title": title, "remedy": remedy, "hosts": list(names[key])}
        for key in order
        for title, remedy in [_CAUSES.get(key, _OTHER)]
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


def summary_lines(hosts: Sequence[Mapping[str, Any]], groups: Iterable[Mapping[str, Any]]) -> Iterator[str]:
    for group in groups:
        count = len(group["hosts"])
        yield f"{group['title']} [{group['id']}], {count} host{'s' * (count != 1)}:"
        yield from (f"  {', '.join(names)}: {text}" for text, names in hosts_by_text(hosts, group["id"]).items())


def failure_message(host: Mapping[str, Any]) -> str:
    verdict = "not hardened" if host["verdict"] == "not_hardened" else "not known to be hardened"
    causes = ({**cause, "message": f"{cause['message']} [{cause['id']}]"} for cause in host["causes"])
    return "\n".join([f"{host['host']} is {verdict}.", *describe(causes)])
