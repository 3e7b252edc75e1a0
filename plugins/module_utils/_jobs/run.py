# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a back end of the role hands back."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .._machine.interface import Machine
from .._policy.verdict import Outcome
from .save import Saved


class File(NamedTuple):
    path: str
    sha256: str | None
    backup_file: str | None = None
    reloaded: bool = False


class Run(NamedTuple):
    outcome: Outcome
    dialect: str | None = None
    terminals: Mapping[str, str] = {}
    files: Sequence[File] = ()
    diffs: Sequence[dict[str, str]] = ()
    digests: Mapping[str, str] = {}  # of all that was examined
    release: str = ""  # where the system tells more than uname does


def files_after(machine: Machine, paths: Sequence[str], saved: Saved) -> list[File]:
    """These paths and all that were to be written, as the machine last read them."""
    backups = {machine.place(path): backup for path, backup in saved.backups.items()}
    changed = [diff["before_header"] for diff in saved.diffs]
    places = dict.fromkeys([*map(machine.place, paths), *changed])
    return [File(each, machine.digests.get(each), backups.get(each), saved.reloaded) for each in places]
