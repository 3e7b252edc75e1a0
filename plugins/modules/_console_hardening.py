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
  - ttyctl.unix.ttys.rootdir
  - ttyctl.unix.ttys.write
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
      user: {description: Who may get in., type: str}
      until: {description: The last day., type: str}
  trusted: {description: As the role's variable., type: list, elements: str}
  allow_locked_root: {description: As the role's variable., type: bool, default: false}
  linux: {description: As the role's variable., type: bool, default: false}
  fail_on: {description: The value of C(ttys_fail_on)., type: str, default: error}
  variable_names: {description: Those of the host that start like the role's., type: list, elements: str, default: []}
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

from ..module_utils._jobs.module import run_module
from ..module_utils._jobs.role import JOB


def main() -> None:
    run_module(AnsibleModule(**JOB.arguments, supports_check_mode=True), JOB)


if __name__ == "__main__":
    main()
