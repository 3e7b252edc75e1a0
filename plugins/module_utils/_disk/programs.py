# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Look at the programs that a terminal's command names, each once and only when asked."""

from __future__ import annotations

import os
import stat
from collections.abc import Callable
from contextlib import suppress
from typing import Dict, TypeVar

from .._base.errors import TtysError
from .._base.text import readable
from .._login.access import Program
from .read import open_regular

_LONGEST_SCRIPT = 4096
Found = TypeVar("Found")


class Lookups(Dict[str, Found]):
    """A mapping that asks the host for each key when it is first needed."""

    def __init__(self, ask: Callable[[str], Found]) -> None:
        self._ask = ask

    def __missing__(self, key: str) -> Found:
        return self.setdefault(key, self._ask(key))


def own_program(path: str) -> Program:
    path = os.path.join("/", path)  # init searches no PATH
    try:
        status = os.stat(path)
    except (OSError, ValueError) as error:
        return Program(exists=isinstance(error, PermissionError))
    if not stat.S_ISREG(status.st_mode):
        return Program(exists=False)
    script = _short_text(path) if status.st_size <= _LONGEST_SCRIPT else None
    return Program(True, bool(status.st_mode & 0o111), script, script is not None and _only_root_writes(path))


def foreign_program(root: str, path: str) -> Program:
    """For another system's file. A script that is found may show a way in, but cannot show that there is none."""
    for candidate in (os.path.join(root, path.lstrip("/")), path) if path.startswith("/") else ():
        if (script := own_program(candidate).script) is not None:
            return Program(script=script)
    return Program()


def _short_text(path: str) -> str | None:
    with suppress(TtysError, OSError):
        if file := open_regular(path):
            with file:
                data = file.read(_LONGEST_SCRIPT)
            return None if b"\0" in data else readable(data)
    return None


def _only_root_writes(path: str) -> bool:
    target = os.path.realpath(path)
    statuses = [os.stat(each) for each in (target, os.path.dirname(target))]
    return all(status.st_uid == 0 and not status.st_mode & 0o022 for status in statuses)
