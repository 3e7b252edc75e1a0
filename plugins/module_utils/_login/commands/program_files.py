# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Look at the programs that a terminal's command names, each once and only when asked."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping

from ..._base.errors import TtysError
from ..._base.lookups import Lookups
from ..._base.text import readable
from ..._machine.files import note_digest
from ..._machine.interface import Machine
from ..access import Program

_HEAD = 16  # bytes, among which every kind of binary has a NUL
_LONGEST_SCRIPT = 256 * 1024
UNSEEN: Mapping[str, Program] = Lookups(lambda _path: Program())


def own_programs(machine: Machine) -> Mapping[str, Program]:
    return Lookups(lambda path: _program(machine, path))


def foreign_programs(machine: Machine) -> Mapping[str, Program]:
    """For another system's file. A script that is found may show a way in, but cannot show that there is none."""

    def text_only(path: str) -> Program:
        found = _program(machine, path) if path.startswith("/") else Program()
        return Program(script=found.script, is_too_long=found.is_too_long)

    return Lookups(text_only)


def _program(machine: Machine, path: str) -> Program:
    path = posixpath.join("/", path)  # init searches no PATH
    try:
        status = machine.stat(path)
        if status is None or status.kind != "file":
            return Program(exists=False)
        is_text = b"\0" not in (machine.read(path, _HEAD) or b"")
        content = machine.read(path, _LONGEST_SCRIPT) if is_text and status.size <= _LONGEST_SCRIPT else None
    except TtysError:
        return Program()
    executable = bool(status.mode & 0o111)
    if content is None or b"\0" in content:
        return Program(executable=executable, is_too_long=is_text and content is None)
    note_digest(machine, path, content)
    return Program(executable=executable, script=readable(content), trusted=_only_root_writes(machine, path))


def _only_root_writes(machine: Machine, path: str) -> bool:
    target = machine.resolve(path)
    statuses = [machine.stat(each) for each in (target, posixpath.dirname(target))]
    return all(status and status.owner == 0 and not status.mode & 0o022 for status in statuses)
