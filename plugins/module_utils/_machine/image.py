# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Another system, mounted or staged in a folder. No path leads out of it, and nothing in it runs."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence
from typing import Literal, NoReturn

from .._base.errors import TtysError
from .causes import cause
from .disk import Disk
from .files import exists, is_file, peek
from .interface import DatabaseEntry, Identity, Output

_MOST_LINKS = 32  # MAXSYMLINKS of the BSDs
_ELF_MACHINES = {3: "i386", 62: "amd64"}


class Image(Disk):
    def __init__(self, rootdir: str, templates: Sequence[str] = ()) -> None:
        """templates are the folders whose etc a diskless system copies over its own. The first one wins."""
        super().__init__()
        if not rootdir:
            raise TtysError("rootdir is empty. Name the image's folder, or leave the option out to work on this host.")
        if not rootdir.isprintable() or not os.path.isdir(rootdir):
            raise TtysError(
                f"rootdir {rootdir!r} is not a folder that this user can reach. Mount the image there first."
            )
        self.rootdir = os.path.realpath(rootdir)
        self.root_uid = os.stat(self.rootdir).st_uid  # a staged tree is its builder's until it is packed
        self._templates = templates

    def place(self, path: str) -> str:
        copies = (template + path for template in self._templates if path.startswith("/etc/"))
        return next((copy for copy in copies if exists(self, copy)), path)

    def on_disk(self, path: str) -> str:
        return self.rootdir.rstrip("/") + self.resolve(path)

    def resolve(self, path: str) -> str:
        """As the kernel does after chroot(2): an absolute link starts at the image's root, and .. stops there."""
        done, links = "", 0
        waiting = self.place(path).split("/")
        while waiting:
            part = waiting.pop(0)
            if part == "..":
                done = done.rpartition("/")[0]
            elif part not in ("", "."):
                target = self._link_target(f"{done}/{part}")
                if target is None:
                    done += f"/{part}"
                    continue
                links += 1
                if links > _MOST_LINKS:
                    raise TtysError(f"The symbolic links of {path} in {self.rootdir} form a loop. Correct them.")
                done = "" if target.startswith("/") else done
                waiting = target.split("/") + waiting
        return done or "/"

    def names_in(self, directory: str) -> list[str]:
        copies = [template + directory for template in self._templates if directory.startswith("/etc/")]
        return sorted({*super().names_in(directory), *(name for copy in copies for name in self.names_in(copy))})

    def image_in(self, rootdir: str) -> Image:
        return Image(self.on_disk(rootdir))

    def identity(self) -> Identity:
        system, release, architecture = self._named_system()
        return Identity(system, release, architecture or self._architecture(), os.geteuid(), os.getpid())

    def accounts(self) -> list[DatabaseEntry] | None:
        return None  # the database's format is the image's own, so master.passwd stands for it

    def has_hardware(self, device: str) -> bool:
        self._refuse()

    def run(self, *command: str) -> Output:
        self._refuse()

    def now(self) -> float:
        self._refuse()

    def sleep(self, seconds: float) -> None:
        self._refuse()

    def signal(self, pid: int, name: Literal["HUP", "TERM"]) -> None:
        self._refuse()

    def _refuse(self) -> NoReturn:
        raise TtysError(f"The image in {self.rootdir} is not running, so it has no devices or processes.")

    def _link_target(self, path: str) -> str | None:
        on_disk = self.rootdir + path
        try:
            return os.readlink(on_disk) if os.path.islink(on_disk) else None
        except OSError as error:
            raise TtysError(f"Cannot read the link {on_disk}: {cause(error)}") from None

    def _named_system(self) -> tuple[str, str, str]:
        if exists(self, "/bin/freebsd-version"):
            version = re.search(r'(?m)^USERLAND_VERSION="([\w.-]+)"', peek(self, "/bin/freebsd-version"))
            return "FreeBSD", version[1] if version else "", ""
        if release := re.match(r"NetBSD ([\w.]+)/(\w+)", peek(self, "/etc/release")):
            return "NetBSD", release[1], release[2]
        if is_file(self, "/netbsd"):
            return "NetBSD", "", ""
        if is_file(self, "/bsd"):
            return "OpenBSD", "", ""
        is_linux = any(exists(self, path) for path in ("/etc/os-release", "/usr/lib/os-release", "/etc/shadow"))
        return "Linux" if is_linux else "", "", ""

    def _architecture(self) -> str:
        """Empty if the image does not tell."""
        header = (self.read("/bin/sh", 20) or b"") if is_file(self, "/bin/sh") else b""
        if len(header) < 20 or not header.startswith(b"\x7fELF"):
            return ""
        return _ELF_MACHINES.get(int.from_bytes(header[18:20], "little"), "other")
