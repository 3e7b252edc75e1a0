# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The host that this process runs on."""

from __future__ import annotations

import errno
import os
import shutil
import signal
import subprocess
import time
from contextlib import suppress
from typing import Literal

from .._base.errors import TtysError
from .database import read_database
from .disk import Disk
from .image import Image
from .interface import DatabaseEntry, Identity, Output

_SYSTEM_PROGRAMS = "/sbin:/usr/sbin:/bin:/usr/bin"


class ThisHost(Disk):
    def on_disk(self, path: str) -> str:
        return path

    def image_in(self, rootdir: str) -> Image:
        return Image(rootdir)

    def identity(self) -> Identity:
        name = os.uname()
        return Identity(name.sysname, name.release, name.machine, os.geteuid(), os.getpid())

    def resolve(self, path: str) -> str:
        try:
            return os.path.realpath(path)
        except OSError:  # a link in /proc whose process has gone, or is another user's
            return path

    def has_hardware(self, device: str) -> bool:
        try:
            # As ttyflags(8) does at each boot. It neither waits for carrier nor takes the terminal.
            os.close(os.open(device, os.O_RDONLY | os.O_NONBLOCK | os.O_NOCTTY))
        except OSError as error:
            # ENODEV is the answer of a port that is there, and that ldattach has given to a line discipline.
            return error.errno not in (errno.ENXIO, errno.ENOENT)
        return True

    def run(self, *command: str) -> Output:
        program = shutil.which(command[0], path=f"{os.environ.get('PATH', os.defpath)}:{_SYSTEM_PROGRAMS}")
        if not program:
            return Output(127, "", f"{command[0]} is not installed")
        try:
            done = subprocess.run(
                [program, *command[1:]],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                env={**os.environ, "LC_ALL": "C", "TZ": "UTC0"},
                encoding="utf-8",
                errors="replace",
                check=False,
            )
        except OSError as error:
            return Output(126, "", str(error))
        return Output(done.returncode, done.stdout, done.stderr)

    def accounts(self) -> list[DatabaseEntry] | None:
        return read_database()

    def now(self) -> float:
        return time.time()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    def signal(self, pid: int, name: Literal["HUP", "TERM"]) -> None:
        try:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.Signals[f"SIG{name}"])
        except OSError as error:
            raise TtysError(
                f"Process {pid} could not be signalled ({error.strerror}). Run as root: kill -{name} {pid}"
            ) from None
