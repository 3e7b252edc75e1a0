# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Each system's loader, behind one set of questions."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial

from .._base.errors import TtysError
from .._loader import freebsd, netbsd, openbsd
from .._loader.console import Console, Files
from .._machine.files import read_file
from .host import Host

_READERS = {"freebsd": freebsd.console, "netbsd": netbsd.console, "openbsd": openbsd.console}


def loader_files(host: Host, changed: Mapping[str, bytes] | None = None) -> Files:
    return Files(partial(read_file, host.machine), host.machine.names_in).with_changes(changed or {})


def boot_console(host: Host, changed: Mapping[str, bytes] | None = None) -> Console | None:
    """None where the firmware picks it, or the files cannot be followed."""
    if host.system.loader is None or not host.is_x86:
        return None
    try:
        return _READERS[host.system.loader](loader_files(host, changed))
    except TtysError:
        return None


def port_name(host: Host, port: int) -> str:
    return f"ttyu{port}" if host.system.loader == "freebsd" else f"tty{port:02}"


def lines_on_port(host: Host, port: int) -> tuple[str, ...]:
    """The names under which a getty can serve a port that is the console."""
    return (port_name(host, port), *host.dialect.console_names)


def firmware(host: Host, given: str) -> freebsd.Firmware:
    method = host.sysctl("machdep.bootmethod") if host.is_running else None
    if method and given not in ("auto", method.lower()):
        raise TtysError(f"This host has booted through {method}, not {given}. Leave firmware out.")
    if method == "UEFI":
        # The loader notes a serial port that is among the firmware's own consoles.
        return "uefi-serial" if host.machine.run("kenv", "-q", "efi_8250_uid").status == 0 else "uefi"
    if method == "BIOS" or given == "bios":
        return "bios"
    return "uefi" if given == "uefi" else "unknown"


def set_console(host: Host, wanted: Console, layout: freebsd.Layout, is_serial_now: bool) -> dict[str, bytes]:
    """The loader's files that must change."""
    files, loader = loader_files(host), host.system.loader
    port, speed = wanted
    if not host.is_x86:
        return openbsd.overrule(files, port) if loader == "openbsd" else {}
    if port is None or speed is None:
        if loader == "freebsd":
            return freebsd.set_screen(files, layout.firmware)
        return netbsd.set_screen(files, is_serial_now) if loader == "netbsd" else openbsd.set_screen(files)
    if loader == "freebsd":
        return freebsd.set_serial(files, port, speed, layout)
    return (netbsd.set_serial if loader == "netbsd" else openbsd.set_serial)(files, port, speed)
