# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A host as its shell has described it. It changes nothing, and never looks at the controller's disk."""

from __future__ import annotations

import errno
import posixpath
import re
import stat
from collections.abc import Mapping
from contextlib import AbstractContextManager, nullcontext
from typing import Literal, NamedTuple, NoReturn

from ...module_utils._base.errors import TtysError
from ...module_utils._base.text import exact_text, readable
from ...module_utils._machine import acl
from ...module_utils._machine.causes import cause
from ...module_utils._machine.disk import kind_of
from ...module_utils._machine.interface import DatabaseEntry, Identity, Machine, Output, Status, Write
from ...module_utils._machine.preflight import refuse_bsd_flags
from .command import IDENTITY, Answer, NeedsModule, Question, can_ask

_PROGRAMS_THAT_ONLY_LOOK = ("df", "fstat", "kenv", "mount", "ps", "sysctl")
_NOT_THERE = re.compile(rb"(?i): (?:no such file(?: or directory)?|not a directory)\n\Z")
_NO_PERMISSION = re.compile(rb"(?i): permission denied\n\Z")
_STATUS = re.compile(rb"([0-9a-fA-F]{1,8}) (\d{1,20}) (\d{1,20}) (\d{1,20})\.(\d{9})(?: (-?\d{1,20}) (\d{1,10}))?\n")
_IDENTITY = re.compile(r"(\w+) (\S+) (\S+)\0(\d{1,10})\0(\d{1,10})\0(\d{1,20})\0(/.*)\n")
_FORBID_NEW_FILES = stat.SF_IMMUTABLE | stat.UF_IMMUTABLE | stat.SF_APPEND | stat.UF_APPEND
_LARGEST_BLOCK = 128 * 1024


class AnswersMissing(Exception):
    """The job cannot go on before the questions that it has missed are answered."""


class _Path(NamedTuple):
    real: str
    status: Status | None = None
    flags: int = 0  # those of chflags(1)
    start: bytes = b""  # as much of the content as the host has sent


class Snapshot(Machine):
    """A question that it lacks is noted in `missed`, and gets an empty answer, so that one pass finds many of them.

    Only a job that has missed nothing counts.
    """

    def __init__(self, answers: Mapping[Question, Answer]) -> None:
        super().__init__()
        self.missed: dict[Question, None] = {}
        self._answers = answers
        about = _IDENTITY.fullmatch(exact_text(answers[IDENTITY].output))
        if not about:
            raise NeedsModule("uname, id or date gave no answer")
        self._identity = Identity(about[1], about[2], about[3], int(about[4]), int(about[5]))
        self._now, self._working_directory = float(about[6]), about[7]

    def identity(self) -> Identity:
        return self._identity

    def now(self) -> float:
        return self._now

    def stat(self, path: str) -> Status | None:
        return self._path(path).status

    def resolve(self, path: str) -> str:
        return self._working_directory if path == "." else self._path(path).real

    def read(self, path: str, most: int) -> bytes | None:
        _real, status, _flags, start = self._path(path)
        if status is None:
            return None
        if status.kind != "file" or (len(start) != status.size and len(start) < most):
            raise NeedsModule(f"{path} is private, large or no plain file, or it holds a password hash")
        return start[:most]

    def read_passwords(self, path: str, most: int) -> bytes | None:
        why_not, _nul, rows = (self._output("passwords", self._absolute(path)) or b"\0").partition(b"\0")
        if _NOT_THERE.search(why_not):
            return None
        if _NO_PERMISSION.search(why_not):
            raise TtysError(f"Cannot read {path}: {cause(OSError(errno.EACCES, ''))}")
        if why_not:
            raise NeedsModule(f"the host's shell cannot read {path}")
        return rows[:most]

    def accounts(self) -> list[DatabaseEntry] | None:
        if self._identity.uid != 0:
            return None
        if self._identity.system == "OpenBSD":
            raise NeedsModule("no program of OpenBSD shows what its password database holds")
        found: dict[str, DatabaseEntry] = {}
        for row in (self._output("accounts") or b"").splitlines():
            fields = re.fullmatch(r"([^:]*):([^:]*):(\d{1,10}):(\d{1,10}):::(.*)", readable(row))
            if not fields:
                raise NeedsModule("getent gave an answer that could not be read")
            found.setdefault(fields[1], DatabaseEntry(fields[1], fields[2], int(fields[3]), int(fields[4]), fields[5]))
        if not self.missed and ("root" not in found or found["root"].hashed == "x"):
            raise NeedsModule("getent does not show root's password")
        return list(found.values())

    def names_in(self, directory: str) -> list[str]:
        status = self.stat(directory)
        found = self._output("names", self._absolute(directory)) if status and status.kind == "directory" else None
        return sorted(posixpath.basename(path) for path in exact_text(found or b"").split("\0") if path)

    def acl_lets_others_write(self, path: str) -> bool:
        if self._identity.system != "Linux":
            return acl.grants_others_write(acl.entries_in(readable(self._output("acl", path) or b"")))
        status = self.stat(path)
        if status and status.mode & stat.S_IWGRP:  # with an ACL, the mode's group bits are the most that it grants
            raise NeedsModule(f"{path} may have an ACL")
        return False

    def has_hardware(self, device: str) -> bool:
        answer = self._answer("terminal", device)
        if answer is None or answer.status == 0:
            return True
        if answer.output.endswith(b": Device not configured\n"):
            return False
        raise NeedsModule(f"stty cannot tell whether {device} has hardware")

    def run(self, *command: str) -> Output:
        if command[0] not in _PROGRAMS_THAT_ONLY_LOOK:
            self.expect_change()
        answer = self._answer("run", *command) or Answer(127, b"")
        return Output(answer.status, answer.output.decode("utf-8", "replace"), "")

    def check_replace(self, change: Write, /) -> None:
        """It knows the usual case, root on a BSD with room on a writable disk, and the flags that forbid a write."""
        target = self._path(change.path)
        folder = self._path(posixpath.dirname(target.real))
        refuse_bsd_flags(target.real, target.flags, is_directory=False)
        is_usual = self._identity.uid == 0 and self._identity.system != "Linux" and folder.status is not None
        is_usual = is_usual and not folder.flags & _FORBID_NEW_FILES
        needed = len(change.new) + len(change.old or b"") + 2 * _LARGEST_BLOCK
        if not (is_usual and self._has_room(folder.real, target, needed)):
            self._give_up(f"only the module can tell whether {change.path} could be written")

    def _has_room(self, folder: str, target: _Path, needed: int) -> bool:
        mounts = self.run("mount").text
        space = re.search(r" (\d{1,20}) +\d+% +(/\S*)\n\Z", self.run("df", "-k", folder).text)
        if not space or int(space[1]) * 1024 < needed or f" on {target.real} " in mounts:
            return False
        rows = [row for row in mounts.splitlines() if f" on {space[2]} " in row]
        return bool(rows) and not any("read-only" in row for row in rows)

    def lock(self, path: str) -> AbstractContextManager[None]:
        return nullcontext()  # as in check mode: a file is replaced whole, so a reader needs no lock

    def image_in(self, rootdir: str) -> NoReturn:
        raise NeedsModule(f"{rootdir} holds another system")

    def expect_change(self) -> NoReturn:
        self._give_up("it has something to change")

    def sleep(self, seconds: float) -> None:
        self.expect_change()

    def signal(self, pid: int, name: Literal["HUP", "TERM"]) -> None:
        self.expect_change()

    def replace(self, change: Write, /) -> NoReturn:
        self.expect_change()

    def restrict(self, path: str, mode: int) -> None:
        self.expect_change()

    def make_directory(self, path: str) -> None:
        self.expect_change()

    def _give_up(self, reason: str) -> NoReturn:
        """For a reason that may rest on the empty answers to what was missed."""
        raise AnswersMissing if self.missed else NeedsModule(reason)

    def _path(self, path: str) -> _Path:
        path = self._absolute(path)
        output = self._output("path", path)
        if output is None:
            return _Path(path)
        real, about, start = [*output.split(b"\0", 2), b"", b""][:3]
        if _NOT_THERE.search(about):
            return _Path(exact_text(real))
        fields = _STATUS.fullmatch(about)
        if not fields:
            raise NeedsModule(f"the host's shell cannot examine {path}")
        mode = int(fields[1], 16)
        owner, size, seconds, nanoseconds, device, flags = map(int, fields.groups(b"0")[1:])
        status = Status(kind_of(mode), stat.S_IMODE(mode), owner, size, seconds + nanoseconds * 1e-9, device)
        return _Path(exact_text(real), status, flags, start)

    def _absolute(self, path: str) -> str:
        whole = posixpath.join(self._working_directory, path)
        if not is_plain(whole):
            raise NeedsModule(f"{path!r} is no plain path")
        return whole

    def _output(self, *question: str) -> bytes | None:
        answer = self._answer(*question)
        if answer and answer.status:
            raise NeedsModule(f"the host's shell gave no sure answer to `{' '.join(question)}`")
        return answer.output if answer else None

    def _answer(self, *question: str) -> Answer | None:
        if not can_ask(question):
            raise NeedsModule(f"{question[-1]!r} cannot be put into a command that every login shell takes")
        if question not in self._answers:
            self.missed[question] = None
        return self._answers.get(question)


def is_plain(path: str) -> bool:
    """Absolute, and with no step that only the host's kernel could follow."""
    return path.startswith("/") and "//" not in path and path == posixpath.normpath(path)
