# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Run a module as Ansible does, and tell plainly of a Python that is too old for it to start."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ansible.plugins.action.normal import ActionModule as NormalAction

OLD_PYTHON = (
    "The host's Python is too old: ttyctl.unix needs 3.8 or later, and your ansible-core may need a later one still. "
    "Install one, and name it in ansible_python_interpreter."
)


class ModuleAction(NormalAction):
    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        answer: dict[str, Any] = super().run(tmp, task_vars)  # type: ignore[no-untyped-call]
        return {"failed": True, "changed": False, "msg": OLD_PYTHON} if has_old_python(answer) else answer


def has_old_python(answer: Mapping[str, Any]) -> bool:
    """No check on the host could say so, because such a Python fails while it compiles or imports the module."""
    output = f"{answer.get('module_stderr', '')}\n{answer.get('module_stdout', '')}"
    return bool(re.search(r"(?m)^(?:SyntaxError: |ImportError: cannot import name .* from 'typing')", output))
