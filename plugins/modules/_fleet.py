#!/usr/bin/python
# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: _fleet
short_description: Private helper of the harden and audit playbooks
version_added: 1.1.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Keeps a host's error, hands out the summary, or fails a host that does not pass. It runs on the controller.
  - B(This module is private) and may change in any release.
options:
  step:
    description: What to do.
    type: str
    required: true
    choices: [rescue, summary, judge]
"""

EXAMPLES = r"""
- name: Show what a playbook has left for this host
  ansible.builtin.debug:
    msg: "{{ console_hardening_result.causes | default([]) }}"
"""

RETURN = r"""
summary:
  description: The lines to print.
  returned: from the step V(summary)
  type: list
  elements: str
"""
