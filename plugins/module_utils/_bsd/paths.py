# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which file a task's path means, and what else must know of a change to it."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator

from .._base.errors import TtysError
from .._machine.files import peek
from .._machine.interface import Machine

_LARGEST_METALOG = 256 * 1024 * 1024


def tree_of(path: str) -> str | None:
    """X, for a path X/etc/NAME other than this host's /etc."""
    tree, directory = posixpath.split(posixpath.dirname(path))
    return tree if directory == "etc" and tree.strip("/") else None


def refuse_ambiguous_links(machine: Machine, path: str) -> None:
    """An absolute link in a mounted image means one file to the image and another to this host."""
    tree = None if machine.rootdir else tree_of(path)
    if tree is None:
        return
    inside = machine.resolve(tree).rstrip("/") + "/"
    for name in (posixpath.basename(path), "ttys", "gettytab", "gettytab.db", "master.passwd"):
        target = machine.resolve(f"{tree}/etc/{name}")
        if not target.startswith(inside):
            raise TtysError(
                f"{tree}/etc/{name} leads out of {tree} through a link, to {target}. If {tree} holds another system, "
                f"set rootdir: {tree} in place of path. Otherwise give the path that the link leads to."
            )


def metalog_warnings(machine: Machine, path: str) -> Iterator[str]:
    """A tree that was staged without root is packed by its METALOG."""
    if not machine.rootdir:
        return
    entry = rf"(?m)^\.{re.escape(machine.resolve(path))}\s.*\b(?:size|\w*digest|sha\d+|md5|rmd160)="
    if re.search(entry, peek(machine, "/METALOG", _LARGEST_METALOG)):
        yield f"METALOG has the old size or digest of {machine.place(path)}. Renew or remove it there before packing."
