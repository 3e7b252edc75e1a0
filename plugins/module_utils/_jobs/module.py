# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Run a job on this host, as an Ansible module."""

from __future__ import annotations

from ansible.module_utils.basic import AnsibleModule, _load_params

from .._machine.this_host import ThisHost
from .job import Job


def run_module(module: AnsibleModule, job: Job) -> None:
    result, warnings = job.run(ThisHost(), _load_params(), module.params, module.check_mode)
    for warning in warnings:
        module.warn(warning)
    if result.pop("failed", False):
        module.fail_json(**result)
    module.exit_json(**result)
