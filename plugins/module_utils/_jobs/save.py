# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Write one file for a module, or in check mode say whether that would work. The caller holds the lock."""

from __future__ import annotations

from typing import NamedTuple

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError
from .._disk.write import check_writable, write_file
from .module import warn


class Saved(NamedTuple):
    written: bool = False
    backup_file: str | None = None
    failures: tuple[str, ...] = ()  # what went wrong after the file had changed
    reloaded: bool = False

    def as_result(self) -> dict[str, object]:
        backup = {"backup_file": self.backup_file} if self.backup_file else {}
        failure = {"failed": True, "msg": "\n".join(self.failures)} if self.failures else {}
        return {"written": self.written, **backup, **failure}


def save(module: AnsibleModule, path: str, old: bytes | None, new: bytes) -> Saved:
    backup, unsafe_writes = module.params["backup"], module.params.get("unsafe_writes", False)
    if module.check_mode:
        try:
            check_writable(path, new, backup, unsafe_writes)
        except TtysError as error:
            module.warn(f"A real run would fail. {error}")  # no failure: a drift check needs no right to write
        return Saved()
    written = write_file(path, old, new, backup, unsafe_writes)
    warn(module, written.warnings)
    return Saved(True, written.backup_file, (written.failure,) if written.failure else ())
