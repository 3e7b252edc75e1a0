# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where systemd keeps the files of a unit, and which units can put something on a terminal."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Sequence

from ..._login.known_programs import DISPLAY_MANAGERS
from ..._machine.files import glob, peek, read_text
from ..._machine.interface import Machine

LOCAL_UNITS, RUNTIME_UNITS = "/etc/systemd/system", "/run/systemd/system"
_PACKAGED = ("/usr/lib/systemd/system", "/lib/systemd/system")
_DIRECTORIES = (LOCAL_UNITS, RUNTIME_UNITS, "/usr/local/lib/systemd/system", *_PACKAGED)
_GENERATED = ("/run/systemd/transient", "/run/systemd/generator")
_USES_TERMINAL = re.compile(
    r"(?m)^[ \t]*(?:StandardInput\s*=\s*(?:tty|file:/dev/(?:tty|cons))|TTYPath\s*=\s*/"
    rf"|ExecStart\w*\s*=.*(?:(?:getty|openvt|/s?bin/(?:{'|'.join(DISPLAY_MANAGERS)}))\s|<>?\s*/dev/(?:tty|cons)))"
)


def is_mask(machine: Machine, path: str) -> bool:
    return machine.resolve(path) == "/dev/null"


def unit_text(machine: Machine, path: str) -> str:
    return "" if is_mask(machine, path) else read_text(machine, path) or ""


def template(name: str) -> str:
    return re.sub(r"@.*\.", "@.", name)


def wanted_units(machine: Machine) -> set[str]:
    """Those that a link enables, whether or not systemd has seen it yet."""
    patterns = [f"{root}/*.wants/*.service" for root in (LOCAL_UNITS, RUNTIME_UNITS)]
    return {posixpath.basename(path) for pattern in patterns for path in glob(machine, pattern)}


def units_on_terminals(machine: Machine) -> set[str]:
    """Units and templates whose files speak of a terminal, such as a kiosk's. systemd knows which of them start."""
    found = set()
    for root in dict.fromkeys(map(machine.resolve, (*_DIRECTORIES, *_GENERATED))):
        for path in (*glob(machine, f"{root}/*.service"), *glob(machine, f"{root}/*.service.d/*.conf")):
            name = path[len(root) + 1 :].rpartition(".service")[0].partition(".service.d/")[0] + ".service"
            if _USES_TERMINAL.search(peek(machine, path).replace("\\\n", " ")):
                found.add(name)
    return found


def drop_ins(machine: Machine, names: Sequence[str]) -> list[str]:
    """The one that wins comes first."""
    folders = dict.fromkeys([*names, *map(template, names)])
    return [
        f"{root}/{folder}.d/{name}"
        for root in _DIRECTORIES
        for folder in folders
        for name in machine.names_in(f"{root}/{folder}.d")
        if name.endswith(".conf") and not name.startswith(".")
    ]


def places_of_change(names: Sequence[str]) -> list[str]:
    """Where closing an autologin leaves a trace, also if that is done by removing a file."""
    roots = (LOCAL_UNITS, RUNTIME_UNITS)
    return [*roots, *(f"{root}/{each}.d" for root in roots for name in names for each in (name, template(name)))]
