# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The console in NetBSD's boot.cfg, read as the loader's bootcfg.c reads it."""

from __future__ import annotations

import re
from typing import NamedTuple

from .._base.errors import TtysError
from .console import Console, Files, appended, rows

BOOT_CFG = "/boot.cfg"
# A key only has to begin with the name. A value is taken as it stands, up to a #.
_CONSDEV = rb"consdev[^=#]*=([^#\n]*)"
_MENU = rb"menu[^=#]*=[^:#]*:([^#\n]*)"


class MenuEntry(NamedTuple):
    row: int
    start: int  # of its commands in the row
    commands: bytes

    @property
    def consdev(self) -> re.Match[bytes] | None:
        return next(reversed(list(re.finditer(rb"(?:^|;)\s*consdev\s+([^;\s]+)", self.commands))), None)

    @property
    def boots_xen(self) -> bool:
        return bool(re.search(rb"(?:^|;)\s*multiboot\s", self.commands))


def console(files: Files) -> Console:
    data = files.read(BOOT_CFG) or b""
    entry = _default_entry(data)
    if entry and entry.boots_xen:
        return _xen_console(entry)
    common = _as_console(_consdev(data))
    own = _as_console(entry.consdev[1].decode("latin-1")) if entry and entry.consdev else common
    return own._replace(speed=own.speed or common.speed) if own.port is not None else own


def set_serial(files: Files, port: int, speed: int) -> dict[str, bytes]:
    if port > 3:
        raise TtysError(f"port: NetBSD's loader knows the ports 0 to 3, not {port}. Choose one of those.")
    return {} if console(files) == Console(port, speed) else _with_console(files, f"com{port},{speed}")


def set_screen(files: Files, is_serial_now: bool) -> dict[str, bytes]:
    """Without consdev, the choice of installboot(8) holds, which only the running kernel tells."""
    data = files.read(BOOT_CFG) or b""
    entry = _default_entry(data)
    if entry and entry.boots_xen:
        is_on_screen = _is_dom0_on_screen(entry)
    else:
        chosen = entry.consdev[1].decode("latin-1") if entry and entry.consdev else _consdev(data)
        is_on_screen = chosen == "pc" or not (chosen or is_serial_now)
    return {} if is_on_screen else _with_console(files, "pc")


def _default_entry(data: bytes) -> MenuEntry | None:
    """The other entries are someone's choice at the menu, and stay as they are."""
    matches = {number: re.match(_MENU, row) for number, row in enumerate(rows(data))}
    menu = [MenuEntry(number, match.start(1), match[1]) for number, match in matches.items() if match]
    chosen = [int(digits) for digits in re.findall(rb"(?m)^default[^=#\n]*=[ \t]*([0-9]{1,9})", data)] or [1]
    return menu[: max(chosen[-1], 1)][-1] if menu else None


def _consdev(data: bytes) -> str:
    values = [match[1] for row in rows(data) if (match := re.match(_CONSDEV, row))]
    return values[-1].decode("latin-1") if values else ""


def _as_console(consdev: str) -> Console:
    match = re.fullmatch(r"com([0-3])(?:kbd)?(?:,([0-9]{1,9}).*)?", consdev)
    return Console(int(match[1]), int(match[2] or 0) or None) if match else Console()


def _is_dom0_on_screen(entry: MenuEntry) -> bool:
    return bool(re.search(rb"\sconsole=(?:pc|tty0)\b", entry.commands))


def _xen_console(entry: MenuEntry) -> Console:
    """Xen counts its ports from 1."""
    port = re.search(rb"multiboot\s[^;]*\sconsole=(?:\w+,)*com([12])", entry.commands)
    if port is None or _is_dom0_on_screen(entry):
        return Console()
    speed = re.search(rb"\scom%s=([0-9]{1,9})" % port[1], entry.commands)
    return Console(int(port[1]) - 1, int(speed[1]) if speed else None)


def _with_console(files: Files, value: str) -> dict[str, bytes]:
    data = files.read(BOOT_CFG) or b""
    entry = _default_entry(data)
    if entry and entry.boots_xen:
        raise TtysError(
            f"{BOOT_CFG}, line {entry.row + 1}: the default entry boots Xen, whose own arguments choose the console. "
            "Set console= for the kernel and for Xen there by hand, and com1= for the speed."
        )
    if entry is None or entry.consdev is None:
        return _with_consdev(files, value)
    lines = rows(data)
    start, end = (entry.start + offset for offset in entry.consdev.span(1))
    lines[entry.row] = lines[entry.row][:start] + value.encode() + lines[entry.row][end:]
    return {BOOT_CFG: b"".join(lines)}


def _with_consdev(files: Files, value: str) -> dict[str, bytes]:
    data = files.read(BOOT_CFG) or b""
    lines = rows(data)
    for number in reversed(range(len(lines))):
        if match := re.match(_CONSDEV, lines[number]):
            # A blank before a comment would be a part of a value that has no speed.
            end = match.start(1) + len(match[1].rstrip(b" \t")) if "," in value else match.end(1)
            lines[number] = lines[number][: match.start(1)] + value.encode() + lines[number][end:]
            return {BOOT_CFG: b"".join(lines)}
    return {BOOT_CFG: appended(data, f"consdev={value}".encode())}
