# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The console in FreeBSD's loader.conf, on amd64 and i386."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from .._base.errors import TtysError
from .console import Console, Files, appended
from .freebsd_boot_config import early_console
from .freebsd_conf import LOADER_CONF, LoaderConf, readings

# "uefi-serial" is firmware that copies its own console to a serial port.
Firmware = Literal["bios", "uefi", "uefi-serial", "unknown"]

_ADDRESSES = (0x3F8, 0x2F8, 0x3E8, 0x2E8)
_KERNEL_PORT = "hw.uart.console"
# The loader's drivers. Each loader passes over those that it does not have.
_SCREENS = ("vidconsole", "efi")
_PORTS = ("comconsole", "eficom")  # Hyper-V needs the second
# Setting one of these makes comconsole write hw.uart.console anew.
_RESET_KERNEL_PORT = ("console", "comconsole_speed", "comconsole_port")


class Layout(NamedTuple):
    """What a task asks beside the port and its speed."""

    has_screen: bool = True
    is_screen_primary: bool = False  # it gets rc's output and single-user mode
    firmware: Firmware = "unknown"


def console(files: Files) -> Console:
    conf, early = readings(files)[0], early_console(files)
    drivers, kernel, boot_serial = _drivers(conf), _kernel_port(conf), conf.value("boot_serial")
    has_driver = any(name in _PORTS for name in drivers) if drivers else early.port is not None
    is_kernel_told = bool(kernel) and (boot_serial is None or _is_yes(conf.value("boot_multicons")))
    if not (has_driver or is_kernel_told or _is_yes(boot_serial)):
        return Console()
    address = _number(kernel.get("io") or conf.value("comconsole_port") or "0x3f8")
    if address not in _ADDRESSES or "mm" in kernel or conf.value("comconsole_pcidev"):
        return Console()  # a port whose name the files do not tell
    speed = _number(kernel.get("br") or conf.value("comconsole_speed") or "")
    return Console(_ADDRESSES.index(address), speed or early.speed)


def mapped_port(files: Files) -> str:
    """The address of a board's own UART, if the kernel is told to use that. Nothing tells its number."""
    return _kernel_port(readings(files)[0]).get("mm", "")


def set_serial(files: Files, port: int, speed: int, layout: Layout) -> dict[str, bytes]:
    conf = readings(files)[0]
    if conf.value("comconsole_pcidev"):
        raise TtysError(
            "comconsole_pcidev in loader.conf puts the console on a PCI card. Remove it, or set the console by hand."
        )
    kernel = _kernel_port(conf)
    # The loader's own driver would put a PC's port in the place of a board's.
    if "mm" in kernel:
        for each in readings(files):
            _check_reaches_board(_drivers(each), layout)
    values = {} if "mm" in kernel else _with_driver(conf, port, speed, layout)
    is_preset = layout.firmware != "bios" or early_console(files).port is not None
    values.update(_switch(conf, "boot_serial", not layout.is_screen_primary, is_preset))
    values.update(_switch(conf, "boot_multicons", layout.has_screen, is_preset))
    values.update(_switch(conf, "boot_mute", False))
    # UEFI's loader does not tell the kernel of the port that comconsole_port names.
    if kernel or layout.firmware != "bios":
        if "mm" not in kernel:
            kernel["io"] = _same_number(kernel.get("io"), hex(_ADDRESSES[port]))
        kernel["br"] = _same_number(kernel.get("br"), str(speed))
        values[_KERNEL_PORT] = ",".join(f"{tag}:{value}" for tag, value in kernel.items())
    return _with_kernel_port_last(_with_values(files, values), files)


def set_screen(files: Files, firmware: Firmware) -> dict[str, bytes]:
    conf, is_early_serial = readings(files)[0], early_console(files).port is not None
    is_preset = is_early_serial or firmware == "uefi-serial"
    values = {**_switch(conf, "boot_serial", False, is_preset), **_switch(conf, "boot_multicons", False, is_preset)}
    drivers = _drivers(conf)
    if is_early_serial or any(name in _PORTS for each in readings(files) for name in _drivers(each)):
        others = [name for name in drivers if name not in _PORTS]
        values["console"] = _as_text(_with_screen(others, _implied(firmware, drivers)), conf)
    return _with_values(files, values)


def _with_driver(conf: LoaderConf, port: int, speed: int, layout: Layout) -> dict[str, str]:
    if port >= len(_ADDRESSES):
        raise TtysError(f"port: FreeBSD's loader knows the ports 0 to 3, not {port}. Set comconsole_port by hand.")
    values = {"comconsole_speed": _same_number(conf.value("comconsole_speed"), str(speed))}
    if port or conf.value("comconsole_port"):
        values["comconsole_port"] = _same_number(conf.value("comconsole_port"), hex(_ADDRESSES[port]))
    drivers = [name for name in _drivers(conf) if name != "nullconsole" and (layout.has_screen or name not in _SCREENS)]
    if layout.firmware == "uefi-serial" and layout.has_screen:
        # efi reaches the port already, and comconsole would print each character again.
        drivers = [name for name in drivers if name != "comconsole"]
    elif "comconsole" not in drivers and ("eficom" not in drivers or layout.firmware == "bios"):
        drivers.insert(0, "comconsole")
    if layout.has_screen:
        drivers = _with_screen(drivers, _implied(layout.firmware, drivers))
    return {**values, "console": _as_text(_in_order(drivers, layout), conf)}


def _check_reaches_board(drivers: list[str], layout: Layout) -> None:
    has_screen_first = drivers[:1] == ["vidconsole"] or (not drivers and layout.firmware == "bios")
    if layout.is_screen_primary:
        is_defeated = "comconsole" in drivers and not has_screen_first
    else:
        keeps_screen = has_screen_first or ("vidconsole" in drivers and not layout.has_screen)
        is_defeated = keeps_screen and not layout.firmware.startswith("uefi")
    if is_defeated or "nullconsole" in drivers:
        raise TtysError(
            f"{_KERNEL_PORT} names a board's own UART, and the loader's `console` would defeat the task. "
            f"Set the console in {LOADER_CONF} by hand, or give firmware: uefi if the machine boots that way."
        )


def _implied(firmware: Firmware, drivers: list[str]) -> Firmware:
    return "uefi" if firmware == "unknown" and "eficom" in drivers and "vidconsole" not in drivers else firmware


def _with_screen(drivers: list[str], firmware: Firmware) -> list[str]:
    usable = {"bios": ("vidconsole",), "unknown": _SCREENS}.get(firmware, ("efi",))
    return drivers if any(name in usable for name in drivers) else [*drivers, usable[0]]


def _in_order(drivers: list[str], layout: Layout) -> list[str]:
    """The BIOS loader makes the screen primary exactly if vidconsole is first. UEFI's goes by boot_serial alone."""
    if layout.is_screen_primary:
        first = next(name for name in _SCREENS if name in drivers)
    elif drivers[0] == "vidconsole" and not layout.firmware.startswith("uefi"):
        first = next(name for name in drivers if name in _PORTS)
    else:
        return drivers
    return [first, *(name for name in drivers if name != first)]


def _switch(conf: LoaderConf, name: str, is_on: bool, is_preset: bool = False) -> dict[str, str]:
    """is_preset says that the firmware or the boot blocks may have turned it on, so that only a NO turns it off."""
    value, wanted = conf.value(name), "YES" if is_on else "NO"
    if value is None:
        return {name: wanted} if is_on or is_preset else {}
    return {name: value if _is_yes(value) == is_on else wanted}


def _with_values(files: Files, values: dict[str, str]) -> dict[str, bytes]:
    """The files that must change, for every release to read these values."""
    changed: dict[str, bytes] = {}
    for allows_quoted_comments in (True, False):
        changed.update(LoaderConf(files.with_changes(changed), allows_quoted_comments).with_values(values))
    for conf in readings(files.with_changes(changed)):
        for name, value in values.items():
            if conf.value(name) != value:
                raise TtysError(f"{name} would not read back as {value}. Check that the loader reads {LOADER_CONF}.")
    return changed


def _with_kernel_port_last(changed: dict[str, bytes], files: Files) -> dict[str, bytes]:
    """What hw.uart.console says beyond the port and its speed, such as the clock, would be lost behind the others."""
    conf = readings(files.with_changes(changed))[0]
    last = conf.last_of([_KERNEL_PORT, *_RESET_KERNEL_PORT])
    if not changed or last is None or last.name == _KERNEL_PORT or set(_kernel_port(conf)) <= {"io", "br"}:
        return changed
    line = f'{_KERNEL_PORT}="{conf.value(_KERNEL_PORT)}"'.encode()
    return {**changed, last.path: appended(conf.texts[last.path] or b"", line)}


def _drivers(conf: LoaderConf) -> list[str]:
    return re.findall(r"[^ ,]+", conf.value("console") or "")


def _as_text(drivers: list[str], conf: LoaderConf) -> str:
    return (conf.value("console") or "") if drivers == _drivers(conf) else ",".join(drivers)


def _kernel_port(conf: LoaderConf) -> dict[str, str]:
    return dict(re.findall(r"(\w+):([^,]*)", conf.value(_KERNEL_PORT) or ""))


def _is_yes(value: str | None) -> bool:
    return value is not None and value.lower() != "no"  # the loader takes even empty text for yes


def _same_number(written: str | None, wanted: str) -> str:
    """As it is written, if that is the number."""
    return written if written and _number(written) == _number(wanted) else wanted


def _number(text: str) -> int | None:
    return int(text, 0) if re.fullmatch("0[xX][0-9a-fA-F]{1,8}|[1-9][0-9]{0,8}", text) else None
