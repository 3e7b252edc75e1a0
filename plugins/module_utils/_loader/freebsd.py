# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The console in FreeBSD's loader.conf, on amd64 and i386."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal

from .._base.errors import TtysError
from .._base.text import readable
from .console import Console, Files
from .freebsd_conf import LOADER_CONF, LoaderConf

# "uefi-serial" is firmware that copies its own console to a serial port.
Firmware = Literal["bios", "uefi", "uefi-serial", "unknown"]

_ADDRESSES = (0x3F8, 0x2F8, 0x3E8, 0x2E8)
_KERNEL_PORT = "hw.uart.console"
_BOOT_CONFIGS = ("/boot/config", "/boot.config")  # the boot blocks read the first that is there
_SCREENS = ("vidconsole", "efi")


def console(files: Files) -> Console:
    conf = LoaderConf(files)
    kernel = dict(re.findall(r"(\w+):(\w+)", conf.value(_KERNEL_PORT) or ""))
    early = _boot_blocks_console(files)
    is_named = "comconsole" in _consoles(conf) if _consoles(conf) else early.port is not None
    if not (is_named or kernel or _is_yes(conf.value("boot_serial"))):
        return Console()
    address = _number(kernel.get("io") or conf.value("comconsole_port") or "0x3f8")
    if address not in _ADDRESSES or "mm" in kernel or conf.value("comconsole_pcidev"):
        return Console()  # a port whose name the files do not tell
    speed = _number(kernel.get("br") or conf.value("comconsole_speed") or "")
    return Console(_ADDRESSES.index(address), speed or early.speed)


def set_serial(files: Files, port: int, speed: int, screen: bool, firmware: Firmware) -> dict[str, bytes]:
    conf = LoaderConf(files)
    if port >= len(_ADDRESSES):
        raise TtysError(f"port: FreeBSD's loader knows the ports 0 to 3, not {port}. Set comconsole_port by hand.")
    if conf.value("comconsole_pcidev"):
        raise TtysError("comconsole_pcidev in loader.conf puts the console on a PCI card. Remove it, or keep to it.")
    address = _ADDRESSES[port]
    values = {}
    if _number(conf.value("comconsole_speed") or "") != speed:
        values["comconsole_speed"] = str(speed)
    if _number(conf.value("comconsole_port") or "0x3f8") != address:
        values["comconsole_port"] = hex(address)
    consoles = _wanted_consoles(screen, firmware)
    has_both = sorted(_consoles(conf)) in (["comconsole", each] for each in _SCREENS)
    if sorted(_consoles(conf)) != sorted(consoles) and not (firmware == "unknown" and screen and has_both):
        values["console"] = ",".join(consoles)
    if not _is_yes(conf.value("boot_serial")):
        values["boot_serial"] = "YES"
    # UEFI's loader turns this on by itself where the firmware has two consoles.
    if _is_yes(conf.value("boot_multicons")) != screen or (not screen and firmware != "bios"):
        values["boot_multicons"] = "YES" if screen else "NO"
    # Only the BIOS loader tells the kernel of the port that comconsole_port names.
    if firmware != "bios" or conf.value(_KERNEL_PORT) is not None:
        values[_KERNEL_PORT] = f"io:{address:#x},br:{speed}"
    return _read_back(conf.with_values(values), values, files)


def set_screen(files: Files, firmware: Firmware) -> dict[str, bytes]:
    conf = LoaderConf(files)
    values = {name: "NO" for name in ("boot_serial", "boot_multicons") if _is_yes(conf.value(name))}
    if "comconsole" in _consoles(conf):
        screens = [name for name in _consoles(conf) if name in _SCREENS]
        values["console"] = "efi" if firmware.startswith("uefi") else next(iter(screens), "vidconsole")
    return _read_back(conf.with_values(values), values, files)


def boot_config_conflicts(files: Files, wanted: Console) -> Iterator[str]:
    """The BIOS boot blocks read one of these before the loader starts."""
    for path in _BOOT_CONFIGS:
        text = readable(files.read(path) or b"")
        speed = re.search(r"-[A-Za-z]*S(\d+)", text)
        if wanted.port is None and re.search(r"-[A-Za-z]*[hDP]", text):
            yield f"{path} still sends the boot blocks to the serial port. Remove -h, -D and -P there."
        elif wanted.port is not None and speed and int(speed[1]) != wanted.speed:
            yield f"{path} sets {speed[1]} baud for the boot blocks, and the loader {wanted.speed}. Change its -S."


def _boot_blocks_console(files: Files) -> Console:
    """The loader keeps it, unless its own files say otherwise."""
    text = readable(next((data for path in _BOOT_CONFIGS if (data := files.read(path)) is not None), b""))
    speed = re.search(r"-[A-Za-z]*S(\d{1,9})", text)
    return Console(0, int(speed[1]) if speed else None) if re.search(r"-[A-Za-z]*[hDP]", text) else Console()


def _wanted_consoles(screen: bool, firmware: Firmware) -> list[str]:
    if firmware == "uefi-serial" and screen:
        return ["efi"]  # it reaches the port already, and comconsole would print each character again
    if not screen:
        return ["comconsole"]
    # UEFI's loader passes over vidconsole, so that name is safe where the firmware is not known.
    return ["comconsole", "efi" if firmware == "uefi" else "vidconsole"]


def _read_back(changed: dict[str, bytes], values: dict[str, str], files: Files) -> dict[str, bytes]:
    after = LoaderConf(files._replace(read=lambda path: changed.get(path) or files.read(path)))
    for name, value in values.items():
        if after.value(name) != value:
            raise TtysError(
                f"{name} would not read back as {value}. Check that the loader reads {LOADER_CONF}, "
                "and that the line's comment has no quote."
            )
    return changed


def _consoles(conf: LoaderConf) -> list[str]:
    return re.findall(r"[^ ,]+", conf.value("console") or "")


def _is_yes(value: str | None) -> bool:
    return value is not None and value.lower() != "no"  # the loader takes even empty text for yes


def _number(text: str) -> int | None:
    return int(text, 0) if re.fullmatch("0[xX][0-9a-fA-F]{1,8}|[1-9][0-9]{0,8}", text) else None
