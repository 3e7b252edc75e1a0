# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""All that the collection learns from a system, or does to it. A path means what it means to that system."""

from __future__ import annotations

from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from typing import Literal, NamedTuple


class Identity(NamedTuple):
    system: str  # as uname(1) prints it; empty for a folder with no system in it
    release: str
    architecture: str
    uid: int  # of this run
    pid: int


class Status(NamedTuple):
    kind: Literal["file", "directory", "device", "other"]
    mode: int
    owner: int
    size: int
    changed: float  # ctime, which cp -p and touch cannot set back
    device: int


class Output(NamedTuple):
    status: int
    text: str
    errors: str


class DatabaseEntry(NamedTuple):
    name: str
    hashed: str
    uid: int
    gid: int
    shell: str


class Write(NamedTuple):
    path: str
    old: bytes | None  # None for a missing file
    new: bytes
    backup: bool = False
    unsafe_writes: bool = False


class Written(NamedTuple):
    backup_file: str | None
    warnings: list[str]
    failure: str | None  # what went wrong after the file had changed


class Machine(ABC):
    """Each method raises TtysError for what the user must put right."""

    rootdir = ""  # empty for a running host

    def __init__(self) -> None:
        self.digests: dict[str, str] = {}  # of the files that read_file() has read

    def place(self, path: str) -> str:
        """Where the file is kept. That differs from its path only in a diskless image."""
        return path

    def read_passwords(self, path: str, most: int) -> bytes | None:
        """As read(), but of each hash there may be only what shows its kind."""
        return self.read(path, most)

    def expect_change(self) -> None:  # noqa: B027 (most need do nothing)
        """A machine that cannot be changed stops the job here, before the work of preparing a change."""

    @abstractmethod
    def image_in(self, rootdir: str) -> Machine:
        """The system that is mounted or staged in a folder of this host."""

    @abstractmethod
    def identity(self) -> Identity:
        """The system, and the user and process that this runs as."""

    @abstractmethod
    def read(self, path: str, most: int) -> bytes | None:
        """The first bytes of a regular file, or None if it is missing."""

    @abstractmethod
    def stat(self, path: str) -> Status | None:
        """Links are followed."""

    @abstractmethod
    def names_in(self, directory: str) -> list[str]:
        """Sorted. A missing directory has none."""

    @abstractmethod
    def resolve(self, path: str) -> str:
        """The absolute path without links."""

    @abstractmethod
    def acl_lets_others_write(self, path: str) -> bool:
        """Through a right that the mode does not show."""

    @abstractmethod
    def has_hardware(self, device: str) -> bool:
        """Whether a driver answers behind a node in /dev."""

    @abstractmethod
    def run(self, *command: str) -> Output:
        """A program of the system, in the C locale and in UTC."""

    @abstractmethod
    def accounts(self) -> list[DatabaseEntry] | None:
        """The password database, or None if its hashes cannot be seen."""

    @abstractmethod
    def now(self) -> float:
        """Seconds since the epoch."""

    @abstractmethod
    def sleep(self, seconds: float) -> None:
        """Let that time pass."""

    @abstractmethod
    def signal(self, pid: int, name: Literal["HUP", "TERM"]) -> None:
        """A process that has gone already is no error."""

    @abstractmethod
    def lock(self, path: str) -> AbstractContextManager[None]:
        """Keep other runs from the file's directory."""

    @abstractmethod
    def check_replace(self, change: Write, /) -> None:
        """Raise if replace() cannot succeed."""

    @abstractmethod
    def replace(self, change: Write, /) -> Written:
        """If this raises, the file is as it was."""

    @abstractmethod
    def restrict(self, path: str, mode: int) -> None:
        """Make a file root's, with this mode."""

    @abstractmethod
    def make_directory(self, path: str) -> None:
        """With the mode 0755, in a directory that is there."""
