# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the loaders' files have in common."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from .._base.errors import TtysError


class Console(NamedTuple):
    """Where the loader and the kernel talk."""

    port: int | None = None  # None for the screen alone
    speed: int | None = None  # None if the files do not tell


class Files(NamedTuple):
    read: Callable[[str], bytes | None]
    names_in: Callable[[str], list[str]]

    def with_changes(self, changed: Mapping[str, bytes]) -> Files:
        return self._replace(read=lambda path: changed[path] if path in changed else self.read(path))


def appended(data: bytes, line: bytes) -> bytes:
    return data + (b"\n" if data and not data.endswith(b"\n") else b"") + line + b"\n"


def rows(data: bytes) -> list[bytes]:
    """With their LFs, so that they join to the file again. No loader takes a CR for a line's end."""
    *ended, last = data.split(b"\n")
    return [row + b"\n" for row in ended] + ([last] if last else [])


def cannot_follow(path: str, number: int, why: str) -> TtysError:
    return TtysError(f"{path}, line {number}: {why}. Write a fixed value, or set the console there by hand.")
