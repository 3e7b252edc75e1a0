# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The console in NetBSD's boot.cfg, read as the loader's bootcfg.c reads it."""

from __future__ import annotations

import re

from .._base.errors import TtysError
from .console import Console, Files, appended, cannot_follow, rows

BOOT_CFG = "/boot.cfg"
# A key only has to begin with the name. A value is taken as it stands, up to a #.
_CONSDEV = rb"consdev[^=#]*=([^#\n]*)"
_MENU = rb"menu[^=#]*=[^:#]*:([^#\n]*)"


def console(files: Files) -> Console:
    match = re.fullmatch(r"com([0-3])(?:kbd)?(?:,([0-9]{1,9}).*)?", _consdev(files.read(BOOT_CFG) or b""))
    return Console(int(match[1]), int(match[2] or 0) or None) if match else Console()


def set_serial(files: Files, port: int, speed: int) -> dict[str, bytes]:
    if port > 3:
        raise TtysError(f"port: NetBSD's loader knows the ports 0 to 3, not {port}. Choose one of those.")
    return {} if console(files) == Console(port, speed) else _with_consdev(files, f"com{port},{speed}")


def set_screen(files: Files) -> dict[str, bytes]:
    # Without consdev=, the choice of installboot(8) holds, and the file cannot tell which that is.
    return {} if _consdev(files.read(BOOT_CFG) or b"") in ("", "pc") else _with_consdev(files, "pc")


def _consdev(data: bytes) -> str:
    lines = rows(data)
    menus = [(number, match[1]) for number, row in enumerate(lines, 1) if (match := re.match(_MENU, row))]
    chosen = [int(digits) for digits in re.findall(rb"(?m)^default[^=#\n]*=[ \t]*([0-9]{1,9})", data)] or [1]
    for number, commands in menus[: max(chosen[-1], 1)][-1:]:
        if re.search(rb"(?:^|;)\s*consdev\s", commands):
            raise cannot_follow(BOOT_CFG, number, "the default menu entry chooses a console of its own")
    values = [match[1] for row in lines if (match := re.match(_CONSDEV, row))]
    return values[-1].decode("latin-1") if values else ""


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
