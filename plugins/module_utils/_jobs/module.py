# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What all the modules need of Ansible."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError
from .._base.text import readable
from .._bsd.host import Host, this_host


def run_module(module: AnsibleModule, job: Callable[[AnsibleModule, Host], dict[str, Any]]) -> None:
    """Run the job and exit with its result, or with the message of its error."""

    def run(command: list[str]) -> tuple[int, str, str]:
        program = module.get_bin_path(command[0])  # on PATH, then in the sbin directories
        if not program:
            return 127, "", f"{command[0]} is not installed"
        try:
            status, output, errors = module.run_command(
                [program, *command[1:]], expand_user_and_vars=False, handle_exceptions=False, errors="replace"
            )
        except OSError as error:
            return 126, "", str(error)
        return status, str(output), str(errors)

    try:
        result = job(module, this_host(run))
    except TtysError as error:
        result = {"failed": True, "changed": False, "msg": str(error)}
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)


def checked_path(given: str | None, default: str) -> str:
    if given is not None and not (given and given.isprintable()):
        raise TtysError(f"path is empty or holds a control character: {given!r}. Correct it, or leave it out.")
    return given or default


def warn(module: AnsibleModule, warnings: Iterable[str]) -> None:
    for warning in warnings:
        module.warn(warning)


def text_diff(path: str, old: bytes | None, new: bytes | None) -> dict[str, str]:
    before, after = ("", "") if old == new else (readable(old or b""), readable(new or b""))
    return {"before_header": path, "after_header": path, "before": before, "after": after}
