# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What one run of a playbook has gathered so far.

It is kept in files, in the folder that Ansible makes for each run and removes after it. Host variables would not do:
an older result, an extra variable or hash_behaviour could stand in for a result that never came.
"""

from __future__ import annotations

import fcntl
import hashlib
import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal

from ansible import constants

Note = Literal["run", "left-out", "conclusion", "has-failed"]
Section = Literal["results", "failed-waves"]


def _folder() -> Path:
    return Path(vars(constants)["DEFAULT_LOCAL_TMP"], "ttyctl")  # asking the config again would make a new folder


def clear() -> None:
    shutil.rmtree(_folder(), ignore_errors=True)


@contextmanager
def alone() -> Iterator[None]:
    """The hosts of a wave run in parallel processes."""
    with (_folder() / "lock").open("w") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


def write(note: Note, value: Any) -> None:
    _write(_folder() / note, value)


def read(note: Note) -> Any:
    return _read(_folder() / note)


def write_for(host: str, section: Section, value: Any) -> None:
    _write(_path_for(host, section), value)


def read_for(host: str, section: Section) -> Any:
    return _read(_path_for(host, section))


def read_all(section: Section) -> list[Any]:
    return [_read(path) for path in sorted((_folder() / section).glob("*.json"))]


def _path_for(host: str, section: Section) -> Path:
    return _folder() / section / f"{hashlib.sha256(host.encode(errors='replace')).hexdigest()}.json"


def _write(path: Path, value: Any) -> None:
    """Other workers may be reading, so the file appears whole."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", dir=path.parent, delete=False) as file:
        json.dump(value, file, default=str)
    Path(file.name).replace(path)


def _read(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8")) if path.exists() else None
