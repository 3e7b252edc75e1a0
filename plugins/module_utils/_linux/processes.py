# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A unit's main process, from /proc."""

from __future__ import annotations

import glob
import os
import time
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple

# A getty may idle for five seconds at boot, and PAM needs some more to start a session.
_SECONDS_FOR_AUTOLOGIN = 10


class Process(NamedTuple):
    argv: list[str]
    is_old: bool = False  # it began before the files that decide about it last changed
    is_unprompted: bool = False  # a login whose shell came at once. util-linux's login erases its own -f


class _Status(NamedTuple):
    program: str
    parent: str
    started: float  # seconds after boot


def read_process(pid: str, files: Iterable[str]) -> Process | None:
    own = None if pid == "0" else _status(pid)
    if own is None:
        return None
    began = time.time() - time.clock_gettime(time.CLOCK_BOOTTIME) + own.started
    is_old = any(os.stat(path).st_ctime > began for path in files if os.path.exists(path))
    others = (_status(os.path.basename(path)) for path in glob.glob("/proc/[0-9]*")) if own.program == "login" else ()
    is_unprompted = any(
        other.parent == pid and other.started - own.started < _SECONDS_FOR_AUTOLOGIN for other in others if other
    )
    return Process(proc_words(f"{pid}/cmdline"), is_old, is_unprompted)


def proc_words(name: str) -> list[str]:
    with suppress(OSError), open(f"/proc/{name}", encoding="utf-8", errors="replace") as file:
        return list(filter(None, file.read().split("\0")))
    return []


def _status(pid: str) -> _Status | None:
    head, _mark, tail = "".join(proc_words(f"{pid}/stat")).rpartition(")")
    fields = tail.split()
    return _Status(head.partition("(")[2], fields[1], int(fields[19]) / os.sysconf("SC_CLK_TCK")) if fields else None
