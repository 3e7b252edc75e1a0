#!/usr/bin/python
# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _console_hardening
short_description: Private helper of the role console_hardening
version_added: 1.1.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Does the whole work of the role on a host, in one run and under one lock.
  - B(This module is private) and may change in any release. Its action plugin takes each option from the role's
    variable of the same name.
extends_documentation_fragment:
  - ttyctl.unix.ttys
  - ttyctl.unix.ttys.path
options:
  single_user_password: {description: As the role's variable., type: bool, default: true}
  root_ttys: {description: As the role's variable., type: list, elements: str}
  disable: {description: As the role's variable., type: list, elements: str}
  entries: {description: As the role's variable., type: list, elements: dict}
  mend: {description: As the role's variable., type: list, elements: str}
  accept:
    description: As the role's variable.
    type: list
    elements: dict
    suboptions:
      id: {description: The finding., type: str, required: true}
      reason: {description: Why it is meant., type: str, required: true}
      name: {description: A pattern of terminals., type: str}
      until: {description: The last day., type: str}
  allow_locked_root: {description: As the role's variable., type: bool, default: false}
  allow_lockout: {description: As the role's variable., type: bool, default: false}
  linux: {description: As the role's variable., type: bool, default: false}
  backup: {description: As the role's variable., type: bool, default: false}
  reload: {description: As the role's variable., type: bool, default: true}
  fail_on: {description: The value of C(ttys_fail_on)., type: str, default: error}
  today: {description: The controller's date., type: str, required: true}
"""

EXAMPLES = r"""
- name: Show the verdict, which the role makes public
  ansible.builtin.debug:
    msg: "{{ console_hardening_result.verdict | default('The role has not run.') }}"
"""

RETURN = r"""
result:
  description: What becomes C(console_hardening_result).
  returned: success
  type: dict
"""

from ansible.module_utils.basic import AnsibleModule

from ..module_utils._jobs.startup import trim_overhead

ACCEPT_OPTIONS = {
    "id": {"type": "str", "required": True},
    "reason": {"type": "str", "required": True},
    "name": {"type": "str"},
    "until": {"type": "str"},
}


def main() -> None:
    trim_overhead()
    from ..module_utils._jobs.module import run_module
    from ..module_utils._jobs.options import FILE_OPTIONS
    from ..module_utils._jobs.role import harden

    module = AnsibleModule(
        argument_spec={
            **FILE_OPTIONS,
            "single_user_password": {"type": "bool", "default": True, "no_log": False},
            "root_ttys": {"type": "list", "elements": "str"},
            "disable": {"type": "list", "elements": "str"},
            "entries": {"type": "list", "elements": "dict"},
            "mend": {"type": "list", "elements": "str"},
            "accept": {"type": "list", "elements": "dict", "options": ACCEPT_OPTIONS},
            "allow_locked_root": {"type": "bool", "default": False},
            "allow_lockout": {"type": "bool", "default": False},
            "linux": {"type": "bool", "default": False},
            "backup": {"type": "bool", "default": False},
            "reload": {"type": "bool", "default": True},
            "fail_on": {"type": "str", "default": "error"},
            "today": {"type": "str", "required": True},
        },
        supports_check_mode=True,
    )
    run_module(module, harden)


if __name__ == "__main__":
    main()
