# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Where a module's options become a Task on a Machine, and a job's answer becomes the module's result."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ansible.module_utils.basic import AnsibleModule, _load_params

from .._base.errors import TtysError
from .._bsd.host import identify
from .._machine.image import Image
from .._machine.this_host import ThisHost
from .task import Task
from .text_options import refuse_other_than_text


def run_module(module: AnsibleModule, job: Callable[[Task], dict[str, Any]]) -> None:
    options = module.params
    try:
        refuse_other_than_text(_load_params(), edits_entries="entries" in options)
        machine = ThisHost() if options["rootdir"] is None else Image(options["rootdir"])
        result = job(Task(identify(machine, options["dialect"]), options, module.check_mode, module.warn))
    except TtysError as error:
        result = {"failed": True, "changed": False, "msg": str(error)}
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)
