# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""boot.config, which FreeBSD's BIOS boot blocks read before the loader starts."""

from __future__ import annotations

import re
from collections.abc import Iterator

from .._base.text import readable
from .console import Console, Files

_PATHS = ("/boot/config", "/boot.config")  # the first that is there counts


def early_console(files: Files) -> Console:
    """The loader keeps it, unless its own files say otherwise."""
    _path, is_serial, speed = _read(files)
    return Console(0, speed) if is_serial else Console()


def conflicts(files: Files, wanted: Console) -> Iterator[str]:
    path, is_serial, speed = _read(files)
    if wanted.port is None and is_serial:
        yield f"{path} still sends the boot blocks to the serial port. Remove -h, -D and -P there."
    elif wanted.port is not None and speed not in (None, wanted.speed):
        yield f"{path} sets {speed} baud for the boot blocks, and the loader {wanted.speed}. Change its -S."


def _read(files: Files) -> tuple[str, bool, int | None]:
    for path in _PATHS:
        if (data := files.read(path)) is not None:
            speed = re.search(r"-[A-Za-z]*S(\d{1,9})", readable(data))
            return path, bool(re.search(rb"-[A-Za-z]*[hDP]", data)), int(speed[1]) if speed else None
    return "", False, None
