# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Write a task's files, or in check mode say whether that would work. The caller holds the lock."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from .._base.errors import TtysError, listed
from .._bsd.paths import metalog_warnings
from .._machine.interface import Machine, Write
from .._policy.outcome import File
from .task import Task, text_diff


class Saved(NamedTuple):
    diffs: Sequence[dict[str, str]] = ()
    backups: Mapping[str, str | None] = {}  # for each file that was written
    failures: Sequence[str] = ()  # what went wrong after a file had changed
    reloaded: bool = False
    other_diffs: Sequence[dict[str, str]] = ()  # of what is no file's text
    acted: bool = False  # the host may have changed, through a file or in another way

    @property
    def written(self) -> bool:
        return bool(self.backups)

    def files(self, machine: Machine, paths: Sequence[str]) -> list[File]:
        """These paths and all that were to be written, as the machine last read them."""
        backups = {machine.place(path): backup for path, backup in self.backups.items()}
        places = dict.fromkeys([*map(machine.place, paths), *(diff["before_header"] for diff in self.diffs)])
        return [File(each, machine.digests.get(each), backups.get(each), self.reloaded) for each in places]

    def as_result(self, path: str | None = None) -> dict[str, Any]:
        result: dict[str, Any] = {"written": self.written, "reloaded": self.reloaded}
        if path and self.backups.get(path):
            result["backup_file"] = self.backups[path]
        return {**result, "failed": True, "msg": "\n".join(self.failures)} if self.failures else result


def save(task: Task, changes: Mapping[str, tuple[bytes | None, bytes]]) -> Saved:
    """changes holds each file's old and new content, in the order of writing. If this raises, none has changed."""
    machine, options = task.host.machine, task.options
    writes = [
        Write(path, old, new, options["backup"], options["unsafe_writes"]) for path, (old, new) in changes.items()
    ]
    diffs = [text_diff(machine.place(write.path), write.old, write.new) for write in writes]
    for write in writes:
        try:
            machine.check_replace(write)
        except TtysError as error:
            if not task.check_mode:
                raise
            task.warning(f"A real run would fail. {error}")  # no failure: a drift check needs no right to write
        task.warn(metalog_warnings(machine, write.path))
    backups: dict[str, str | None] = {}
    failures = []
    for write in () if task.check_mode else writes:
        try:
            written = machine.replace(write)
        except TtysError as error:
            if not backups:
                raise
            failures.append(f"{error} {listed(backups)} had been written by then. Remove the cause, and run again.")
            break
        backups[write.path] = written.backup_file
        failures += filter(None, [written.failure])
        task.warn(written.warnings)
    return Saved(diffs, backups, failures, acted=bool(backups))
