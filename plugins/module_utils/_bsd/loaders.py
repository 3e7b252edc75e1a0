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
    read = partial(read_file, host.machine)
    return Files(lambda path: changed[path] if changed and path in changed else read(path), host.machine.names_in)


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


def firmware(host: Host) -> freebsd.Firmware:
    method = host.sysctl("machdep.bootmethod") if host.is_running else None
    if method != "UEFI":
        return "bios" if method == "BIOS" else "unknown"
    # The loader notes the speed of a serial port that is among the firmware's own consoles.
    return "uefi-serial" if host.machine.run("kenv", "-q", "efi_8250_uid").status == 0 else "uefi"


def set_console(host: Host, wanted: Console, screen: bool) -> dict[str, bytes]:
    """The loader's files that must change."""
    files = loader_files(host)
    port, speed = wanted
    if host.system.loader == "freebsd":
        if port is None or speed is None:
            return freebsd.set_screen(files, firmware(host))
        return freebsd.set_serial(files, port, speed, screen, firmware(host))
    if port is None or speed is None:
        return (netbsd.set_screen if host.system.loader == "netbsd" else openbsd.set_screen)(files)
    return (netbsd.set_serial if host.system.loader == "netbsd" else openbsd.set_serial)(files, port, speed)
