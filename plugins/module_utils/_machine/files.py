# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Reading through any Machine."""

from __future__ import annotations

import fnmatch
import hashlib
import posixpath

from .._base.errors import TtysError
from .._base.text import MOST_BYTES, check_content, check_size, readable
from .interface import Machine


def read_file(machine: Machine, path: str) -> bytes | None:
    """A text file of moderate size that a verdict rests on, or None if it is missing. Never a password file."""
    status = machine.stat(path)
    if status and status.kind == "file":
        check_size(status.size, path)
    data = machine.read(path, MOST_BYTES + 1)
    if data is not None:
        check_content(data, path)
        note_digest(machine, path, data)
    return data


def note_digest(machine: Machine, path: str, data: bytes) -> None:
    machine.digests[machine.place(path)] = hashlib.sha256(data).hexdigest()


def read_text(machine: Machine, path: str) -> str | None:
    data = read_file(machine, path)
    return None if data is None else readable(data)


def peek(machine: Machine, path: str, most: int = MOST_BYTES) -> str:
    """The text of whatever regular file is there, with no digest, and no check but that it is whole."""
    data = (machine.read(path, most + 1) or b"") if is_file(machine, path) else b""
    if len(data) > most:
        raise TtysError(f"{path} is over the limit of {most // 2**20} MiB. Shorten it.")
    return readable(data)


def exists(machine: Machine, path: str) -> bool:
    return machine.stat(path) is not None


def is_file(machine: Machine, path: str) -> bool:
    status = machine.stat(path)
    return status is not None and status.kind == "file"


def glob(machine: Machine, pattern: str) -> list[str]:
    """The paths that an absolute shell pattern matches, sorted within each directory."""
    if not any(character in pattern for character in "*?["):
        return [pattern] if exists(machine, pattern) else []
    parent, last = posixpath.split(pattern)
    return [
        posixpath.join(directory, name)
        for directory in glob(machine, parent)
        for name in fnmatch.filter(machine.names_in(directory), last)
        if not name.startswith(".")
    ]
