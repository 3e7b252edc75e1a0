# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The only code that writes to disk. The caller holds the lock.

Ansible's atomic_move() will not do: it never calls fsync, and it replaces a symbolic link.
"""

from __future__ import annotations

import errno
import os
import signal
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from .._base.errors import TtysError
from .attributes import copy_attributes
from .causes import cause
from .interface import Written
from .preflight import must_write_in_place, refuse_flags

_NEW_FILE_MODE = 0o644


def check_writable(path: str, new: bytes, backup: bool, unsafe_writes: bool) -> bool:
    """Raise if the write cannot succeed. Else say whether it has to be made in place."""
    try:
        return must_write_in_place(os.path.realpath(path), len(new), backup, unsafe_writes)
    except OSError as error:
        raise TtysError(f"Cannot write {path}: {cause(error)}") from None


def write_file(path: str, old: bytes | None, new: bytes, backup: bool = False, unsafe_writes: bool = False) -> Written:
    """Put new in the place of old, which is None for a missing file. If this raises, the file is as it was."""
    in_place = check_writable(path, new, backup, unsafe_writes)
    target = os.path.realpath(path)
    backup_file = None
    lost: list[str] | None = None
    with _signals_held():
        try:
            links = 1 if old is None else os.stat(target).st_nlink
            if backup and old is not None:
                backup_file = _backup_name(target)
                _replace(backup_file, old, target)
                _sync_directory(target)
            if not in_place:
                lost = _try_replace(target, new, unsafe_writes)
            if lost is None:
                _overwrite(target, old or b"", new)
        except (OSError, TtysError) as error:
            # After a failed write in place, the backup may be the only whole copy.
            if backup_file and (isinstance(error, OSError) or not in_place):
                with suppress(OSError):
                    os.unlink(backup_file)
            if isinstance(error, TtysError):
                raise
            raise TtysError(f"Cannot write {path}: {cause(error)} The file is unchanged.") from None
        if lost is None:
            return Written(backup_file, [], None)
        warnings = [f"{path} had other hard links. They keep the old content; link them again."] if links > 1 else []
        warnings += [f"{path} has lost {what}. If it needs them, set them again." for what in lost]
        try:
            _sync_directory(target)
        except OSError as error:
            failure = f"{path} is changed, but may not be on disk yet: {cause(error)} Then run `sync`."
            return Written(backup_file, warnings, failure)
    return Written(backup_file, warnings, None)


def restrict(path: str, owner: int, mode: int) -> None:
    try:
        refuse_flags(path, os.stat(path))
        os.chown(path, owner, -1)
        os.chmod(path, mode)
    except OSError as error:
        raise TtysError(f"Cannot change the owner and mode of {path}: {cause(error)}") from None


def make_directory(path: str) -> None:
    try:
        os.mkdir(path)
        os.chmod(path, 0o755)
    except OSError as error:
        raise TtysError(f"Cannot make {path}: {cause(error)}") from None


@contextmanager
def _signals_held() -> Iterator[None]:
    """A dropped connection or a Ctrl-C waits until the write is done or undone."""
    previous = signal.pthread_sigmask(signal.SIG_BLOCK, (signal.SIGHUP, signal.SIGINT, signal.SIGTERM))
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, previous)


def _backup_name(target: str) -> str:
    """Named as Ansible's own modules name theirs."""
    name = f"{target}.{os.getpid()}.{time.strftime('%Y-%m-%d@%H:%M:%S')}~"
    while os.path.lexists(name):
        name += "~"
    return name


def _try_replace(target: str, new: bytes, may_fail: bool) -> list[str] | None:
    try:
        return _replace(target, new, target)
    except OSError as error:
        if may_fail and error.errno == errno.EBUSY:  # a mount that could not be seen beforehand
            return None
        raise


def _replace(destination: str, content: bytes, target: str) -> list[str]:
    """Make destination appear whole, with the attributes of target. Return those that could not be kept."""
    lost = []
    # The lock makes a fixed name safe, and the next write then clears what a killed one left.
    directory, name = os.path.split(target)
    temporary = os.path.join(directory, f".{name}.ttyctl-new")
    with suppress(FileNotFoundError):
        os.unlink(temporary)
    descriptor = os.open(temporary, os.O_WRONLY | os.O_CREAT | os.O_EXCL, 0o600)
    try:
        try:
            _write_all(descriptor, content)
            if os.path.exists(target):
                with open(target, "rb") as source:
                    lost = copy_attributes(source.fileno(), descriptor, target, temporary)
            else:
                os.fchmod(descriptor, _NEW_FILE_MODE)
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
        os.rename(temporary, destination)
    except BaseException:
        with suppress(OSError):
            os.unlink(temporary)
        raise
    return lost


def _overwrite(target: str, old: bytes, new: bytes) -> None:
    descriptor = os.open(target, os.O_WRONLY)
    try:
        _fill(descriptor, new)
    except OSError as error:
        try:
            _fill(descriptor, old)
        except OSError:
            raise TtysError(
                f"Writing {target} in place failed: {cause(error)} It may be damaged: restore it now."
            ) from None
        raise
    finally:
        os.close(descriptor)


def _fill(descriptor: int, content: bytes) -> None:
    _write_all(descriptor, content)
    os.ftruncate(descriptor, len(content))  # last, so that the file is never empty
    os.fsync(descriptor)


def _write_all(descriptor: int, content: bytes) -> None:
    offset = 0
    while offset < len(content):
        offset += os.pwrite(descriptor, content[offset:], offset)


def _sync_directory(target: str) -> None:
    descriptor = os.open(os.path.dirname(target), os.O_RDONLY | os.O_DIRECTORY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno != errno.EINVAL:  # some file systems cannot sync a directory
            raise
    finally:
        os.close(descriptor)
