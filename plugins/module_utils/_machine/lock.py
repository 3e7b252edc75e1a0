# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The lock that keeps two runs from losing each other's edits."""

from __future__ import annotations

import fcntl
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager

from .._base.errors import TtysError
from .causes import cause

LOCK_SECONDS = 30


@contextmanager
def locked(path: str, seconds: float = LOCK_SECONDS) -> Iterator[None]:
    """Lock the file's directory. A rename does not replace that, and no lock file is left behind."""
    directory = os.path.dirname(os.path.realpath(path))
    try:
        descriptor = os.open(directory, os.O_RDONLY | os.O_DIRECTORY)
    except FileNotFoundError:
        descriptor = None  # nothing to guard: the file is missing, and cannot be made
    except OSError as error:
        raise TtysError(f"Cannot lock {directory}: {cause(error)}") from None
    if descriptor is None:
        yield
        return
    try:
        _wait_for_lock(descriptor, directory, seconds)
        yield
    finally:
        os.close(descriptor)


def _wait_for_lock(descriptor: int, directory: str, seconds: float) -> None:
    deadline = time.monotonic() + seconds
    while True:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return
        except BlockingIOError:
            if time.monotonic() >= deadline:
                raise TtysError(
                    f"Timed out after {seconds:g} seconds waiting for the lock on {directory}; nothing was changed. "
                    "Find the process that holds the directory open (fstat, lsof), or run the task again."
                ) from None
            time.sleep(0.02)
        except OSError as error:
            raise TtysError(f"Cannot lock {directory}: {cause(error)}") from None
