# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What both modules need of Ansible."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError
from .._bsd.host import Host, this_host
from .._ttys.dialects import DIALECT_CHOICES

FILE_OPTIONS: dict[str, Any] = {
    "path": {"type": "path"},
    "dialect": {"type": "str", "default": "auto", "choices": list(DIALECT_CHOICES)},
}
PATTERN_OPTIONS: dict[str, Any] = {
    "match": {"type": "list", "elements": "str"},
    "exclude": {"type": "list", "elements": "str"},
}


def run_module(module: AnsibleModule, job: Callable[[AnsibleModule, Host, str], dict[str, Any]]) -> None:
    """Run job(module, host, path) and exit with its result, or with the message of its error."""

    def run(command: list[str]) -> tuple[int, str, str]:
        program = module.get_bin_path(command[0], opt_dirs=["/sbin", "/usr/sbin"])
        if not program:
            return 127, "", f"{command[0]} is not installed"
        try:
            status, output, errors = module.run_command(
                [program, *command[1:]], expand_user_and_vars=False, handle_exceptions=False, errors="replace"
            )
        except OSError as error:
            return 126, "", str(error)
        return status, str(output), str(errors)

    host = this_host(run)
    path = host.ttys_path if module.params["path"] is None else module.params["path"]
    try:
        if not path or not path.isprintable():
            raise TtysError(f"path is empty or holds a control character: {path!r}. Correct it, or leave it out.")
        result = job(module, host, path)
    except TtysError as error:
        result = {"failed": True, "changed": False, "msg": str(error)}
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)
