# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Diskless systems, which fill /etc from /conf at each boot."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator

from .._base.errors import listed
from .._base.findings import Finding, not_checked, raised
from .._machine.files import exists, glob
from .._machine.interface import Machine

_BASE, _DEFAULT = "/conf/base", "/conf/default"


def diskless_templates(machine: Machine) -> list[list[str]]:
    """Each set of folders from which rc.initdiskless can fill /etc at boot, the one that wins first."""
    if not exists(machine, "/etc/diskless"):
        return []
    patterns = ("/conf/*/etc", "/conf/ip/*/etc", "/conf/bcast/*/etc")
    folders = [posixpath.dirname(path) for pattern in patterns for path in glob(machine, pattern)]
    common = [folder for folder in (_DEFAULT, _BASE) if folder in folders]
    return [common[common.index(each) :] if each in common else [each, *common] for each in folders]


def diskless_findings(machine: Machine) -> Iterator[Finding]:
    """Of what fills /etc from somewhere that is not a folder of the image."""
    if not exists(machine, "/etc/diskless"):
        return
    for name in ("etc.cpio.gz", "etc.remove", "etc/extract", "etc/diskless_remount"):
        for path in glob(machine, f"/conf/*/{name}"):
            yield not_checked(f"At boot {path} changes /etc, which was not checked. Audit the booted system.")
    for path in glob(machine, "/conf/*/etc/remount"):
        message = f"At boot {path} mounts settings that are not part of this image. Audit the booted system as well."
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
