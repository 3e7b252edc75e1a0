# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A module's run as a job sees it."""

from __future__ import annotations

import posixpath
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Any, NamedTuple

from .._base.errors import TtysError
from .._base.text import readable
from .._bsd.host import Host
from .._bsd.paths import refuse_ambiguous_links


class Task(NamedTuple):
    host: Host
    options: Mapping[str, Any]
    check_mode: bool
    warning: Callable[[str], None]

    def warn(self, warnings: Iterable[str]) -> None:
        for text in warnings:
            self.warning(text)

    def path(self, default: str) -> str:
        given: str | None = self.options["path"]
        if given is None:
            return default
        if not (given and given.isprintable()):
            raise TtysError(f"path is empty or holds a control character: {given!r}. Correct it, or leave it out.")
        # A relative one starts at an image's root, and else where the module runs.
        path = posixpath.join(self.host.machine.resolve("."), given)
        refuse_ambiguous_links(self.host.machine, posixpath.normpath(path))
        return path if ".." in path.split("/") else posixpath.normpath(path)

    def expect_change(self) -> None:
        if not self.check_mode:
            self.host.machine.expect_change()

    def lock(self, path: str) -> AbstractContextManager[None]:
        return nullcontext() if self.check_mode else self.host.machine.lock(path)


def text_diff(path: str, old: bytes | None, new: bytes | None) -> dict[str, str]:
    before, after = ("", "") if old == new else (readable(old or b""), readable(new or b""))
    return {"before_header": path, "after_header": path, "before": before, "after": after}
