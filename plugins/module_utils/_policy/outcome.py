# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What one run of the role found and did on a host."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from .._base.findings import Finding


class File(NamedTuple):
    path: str
    sha256: str | None
    backup_file: str | None = None
    reloaded: bool = False


class Outcome(NamedTuple):
    findings: Sequence[Finding] = ()  # as they stand now
    drift: Sequence[Finding] = ()  # the settings that are not in force now
    failures: Sequence[str] = ()
    exemption: str = ""  # why the role does not apply
    is_checked: bool = True
    acted: bool = False
    # The verdict rests on the above. The rest is for the result and the report.
    dialect: str | None = None
    terminals: Mapping[str, str] = {}
    files: Sequence[File] = ()
    diffs: Sequence[dict[str, str]] = ()
    digests: Mapping[str, str] = {}  # of all that was examined
    release: str = ""  # where the system tells more than uname does
