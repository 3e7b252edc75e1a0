# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which terminals someone can really reach."""

from __future__ import annotations

import re

from ..._machine.files import exists, glob, peek
from ..._machine.interface import Machine
from ..kernel_arguments import is_container

_HARDWARE_TERMINAL = re.compile(r"console|tty.+|hv(?:c|si)\d+|xvc\d+|sclp_line\d+")


def is_reachable(machine: Machine, name: str) -> bool:
    if not exists(machine, f"/dev/{name}"):
        return False
    if is_container(machine):  # /sys there is the host's
        return True
    if re.fullmatch(r"tty\d+", name):
        return _has_display(machine)
    return peek(machine, f"/sys/class/tty/{name}/type").strip() != "0"  # a serial port without a UART


def kernel_consoles(machine: Machine) -> frozenset[str]:
    given = re.findall(r"(?:^| )console=([^ ,\n]+)", peek(machine, "/proc/cmdline"))
    return frozenset([*given, *peek(machine, "/sys/class/tty/console/active").split()])


def terminals_by_number(machine: Machine) -> dict[int, str]:
    """The hardware terminals, by the device number that /proc gives."""
    statuses = {
        name: machine.stat(f"/dev/{name}") for name in machine.names_in("/dev") if _HARDWARE_TERMINAL.fullmatch(name)
    }
    return {status.device: name for name, status in statuses.items() if status and status.kind == "device"}


def _has_display(machine: Machine) -> bool:
    """The kernel has virtual terminals even without one."""
    if glob(machine, "/sys/class/graphics/fb[0-9]*") or glob(machine, "/sys/class/drm/card*"):
        return True
    return any(peek(machine, path).startswith("0x03") for path in glob(machine, "/sys/bus/pci/devices/*/class"))
