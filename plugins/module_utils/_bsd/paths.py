# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which file a task's path means, and why a change to it may not be the whole story."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator

from .._base.errors import TtysError, listed
from .._base.findings import Finding, not_checked, raised
from .._machine.files import exists, glob, peek
from .._machine.interface import Machine

_BASE, _DEFAULT = "/conf/base", "/conf/default"
_LARGEST_METALOG = 256 * 1024 * 1024


def tree_of(path: str) -> str | None:
    """X, for a path X/etc/NAME that is not this host's own."""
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


def diskless_templates(machine: Machine) -> list[list[str]]:
    """Each set of folders from which rc.initdiskless can fill /etc at boot, the one that wins first."""
    if not exists(machine, "/etc/diskless"):
        return []
    patterns = ("/conf/*/etc", "/conf/ip/*/etc", "/conf/bcast/*/etc")
    folders = [posixpath.dirname(path) for pattern in patterns for path in glob(machine, pattern)]
    common = [folder for folder in (_DEFAULT, _BASE) if folder in folders]
    return [common[common.index(each) :] if each in common else [each, *common] for each in folders]


def diskless_findings(machine: Machine) -> Iterator[Finding]:
    """Of what fills /etc from somewhere that is no folder of the image."""
    if not exists(machine, "/etc/diskless"):
        return
    for name in ("etc.cpio.gz", "etc.remove", "etc/extract", "etc/diskless_remount"):
        for path in glob(machine, f"/conf/*/{name}"):
            yield not_checked(f"At boot {path} changes /etc, which was not checked. Audit the booted system.")
    for path in glob(machine, "/conf/*/etc/remount"):
        message = f"At boot {path} mounts settings that are no part of this image. Audit the booted system as well."
        yield raised("not-checked", message, severity="info")


def diskless_warnings(machine: Machine, path: str) -> Iterator[str]:
    if not path.startswith("/etc/"):
        return
    copies = [folders[0] + path for folders in diskless_templates(machine) if exists(machine, folders[0] + path)]
    if copies and machine.rootdir:
        yield f"This diskless image boots with {listed(copies)} in place of {path}. Change that too, through path."
    elif not machine.rootdir and exists(machine, "/etc/diskless"):
        sources = listed(copies) or "/conf"
        yield f"This diskless host fills /etc from {sources} at each boot, so the edit of {path} will not last."


def metalog_warnings(machine: Machine, path: str) -> Iterator[str]:
    """A tree that was staged without root is packed by its METALOG."""
    if not machine.rootdir:
        return
    entry = rf"(?m)^\.{re.escape(machine.resolve(path))}\s.*\b(?:size|\w*digest|sha\d+|md5|rmd160)="
    if re.search(entry, peek(machine, "/METALOG", _LARGEST_METALOG)):
        yield f"METALOG has the old size or digest of {machine.place(path)}. Renew or remove it there before packing."
