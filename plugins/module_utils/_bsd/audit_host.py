# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Audit findings that compare the host's own ttys file with the running host."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import suppress

from .._base.errors import TtysError, shown
from .._base.findings import Finding
from .._disk.read import read_file
from .._ttys.dialects import Dialect
from .._ttys.entries import Entry, entries
from .._ttys.parser import Line
from .host import Host

# A product, a path that it has, and the text which that file must hold.
_APPLIANCES = (
    ("OPNsense", "/usr/local/opnsense", None),
    ("OPNsense", "/usr/local/sbin/opnsense-version", None),
    ("pfSense", "/etc/platform", b"pfSense"),
    ("TrueNAS", "/etc/version", b"TrueNAS"),
    ("FreeNAS", "/etc/version", b"FreeNAS"),
    ("TrueNAS", "/data/freenas-v1.db", None),
)


def audit_host(host: Host, lines: list[Line], dialect: Dialect) -> Iterator[Finding]:
    yield from _no_effect(host)
    yield from _appliance()
    running = [entry for entry in entries(lines) if entry.can_run]
    ports = [entry for entry in running if entry.settings.state == "onifconsole" and os.path.exists(_device(entry))]
    consoles = _active_consoles(host) if ports else []
    if consoles is None:
        yield Finding(
            "not-checked",
            "info",
            None,
            None,
            "onifconsole lines were not checked: `sysctl kern.console` gave no answer. Run it by hand.",
        )
    for entry in ports:
        if consoles is not None and entry.name not in consoles:
            message = (
                f"{shown(entry.name)} is onifconsole but not in kern.console, so it has no login. "
                "Make it a console in loader.conf, or set state: onifexists."
            )
            yield Finding("inactive-console", "info", entry.line, entry.name, message)
    devices = _devices_by_lower_case()
    for entry in running:
        if _starts(entry, consoles or [], dialect):
            yield from _missing_parts(entry, dialect, devices)


def _no_effect(host: Host) -> Iterator[Finding]:
    is_jail = host.is_jail()
    if is_jail:
        message = (
            "A jail has no init and no single-user mode, so it starts nothing from this file. Harden the jail's host."
        )
        yield Finding("no-effect", "warning", None, None, message)
    elif is_jail is None:
        yield Finding(
            "not-checked", "warning", None, None, "sysctl did not say whether this is a jail. Check that it runs."
        )
    elif host.system.ignores_file:
        instead = "a LaunchDaemon" if host.dialect.launchd else "the init system's own getty settings"
        yield Finding("no-effect", "warning", None, None, f"{host.name} starts nothing from this file. Use {instead}.")


def _appliance() -> Iterator[Finding]:
    for product, path, text in _APPLIANCES:
        with suppress(TtysError):  # a marker that cannot be read belongs to something else
            if os.path.exists(path) and (text is None or text in (read_file(path) or b"")):
                message = f"{product} rewrites its console lines at boot, so edits do not last. Use its web interface."
                yield Finding("managed-by-appliance", "warning", None, None, message)
                return


def _active_consoles(host: Host) -> list[str] | None:
    answer = host.sysctl("kern.console")  # such as "ttyv0,/ttyv0,ttyu0,": the active ones, then all
    return None if answer is None else answer.partition("/")[0].split(",")


def _device(entry: Entry) -> str:
    return os.path.join("/dev", entry.name)


def _devices_by_lower_case() -> dict[str, str]:
    try:
        return {name.lower(): name for name in os.listdir("/dev")}
    except OSError:
        return {}


def _starts(entry: Entry, consoles: list[str], dialect: Dialect) -> bool:
    if entry.settings.state == "onifconsole":
        return entry.name in consoles
    is_conditional = entry.settings.state == "onifexists" or any(
        flag in entry.settings.flags for flag in dialect.start_flags
    )
    return not is_conditional or os.path.exists(_device(entry))


def _missing_parts(entry: Entry, dialect: Dialect, devices: dict[str, str]) -> Iterator[Finding]:
    program = entry.argv(dialect)[0]
    if "getty" in os.path.basename(program) and not os.path.exists(_device(entry)):
        near = devices.get(entry.name.lower())
        remedy = f"Did you mean {shown(near)}?" if near else "Correct the name, or turn the line off."
        message = f"There is no {shown(_device(entry))}, so init will log 'getty repeating too quickly'. {remedy}"
        yield Finding("missing-device", "warning", entry.line, entry.name, message)
    if not os.path.isfile(os.path.join("/", program)):  # init searches no PATH
        message = f"There is no program {shown(program)}, so init will keep failing. Install it, or give its full path."
        yield Finding("missing-command", "warning", entry.line, entry.name, message)
