# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The action plugin of every module: try the job against a snapshot of the host, and else run the module there."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from ansible import constants
from ansible.errors import AnsibleActionFail, AnsibleConnectionFailure
from ansible.module_utils.parsing.convert_bool import boolean
from ansible.plugins.action import ActionBase
from ansible.plugins.action.normal import ActionModule as NormalAction
from ansible.utils import unsafe_proxy

from ..module_utils._bsd.host import SYSTEMS
from ._snapshot.attempt import Attempt
from ._snapshot.command import Answer, NeedsModule, Question, command, read_answers

OLD_PYTHON = (
    "The host's Python is too old: ttyctl.unix needs 3.8 or later, and your ansible-core may need a later one still. "
    "Install one, and name it in ansible_python_interpreter."
)
_NOT_FOUND = 127


class SnapshotAction(ActionBase):
    attempt: Attempt

    def from_snapshot(self, options: Mapping[str, Any], variables: Mapping[str, Any]) -> dict[str, Any]:
        """The module's result, or NeedsModule."""
        if not self._wants_snapshot(variables):
            raise NeedsModule("ttys_snapshot is false")
        if self._task.async_val:
            raise NeedsModule("it is async")
        try:
            result = self.attempt.run(self.ask, options, bool(self._task.check_mode))
        except NeedsModule as reason:
            self._display.vv(f"The module runs, because {reason}.", host=variables.get("inventory_hostname"))
            raise
        if not variables.get("ansible_inject_invocation", getattr(constants, "INJECT_INVOCATION", True)):
            del result["invocation"]
        # Before ansible-core 2.19, text is a template unless it is marked. From then on it is none unless it is marked.
        return dict(unsafe_proxy.wrap_var(result))

    def how_to_get_python(self, answer: Mapping[str, Any], reason: NeedsModule) -> str:
        """answer is Ansible's, and has the shell's words for the interpreter that is missing."""
        names = []
        with suppress(AnsibleConnectionFailure):
            names = self._low_level_execute_command("uname -s", sudoable=False)["stdout"].split()
        install = next((SYSTEMS[name].install_python for name in names if name in SYSTEMS), "")
        how = f"with the raw module: {install}" if install else "with the system's package manager"
        complaints = [line for line in _printed(answer).splitlines() if re.search("(?i)not found|no such", line)]
        said = complaints[0][-200:].strip() if complaints else f"status {_NOT_FOUND}"
        return (
            f"The task needs Python, because {reason}. The host has none ({said}). "
            f"Correct ansible_python_interpreter, or install Python {how}"
        )

    def ask(self, by_system: Mapping[str, Sequence[Question]]) -> dict[Question, Answer]:
        return read_answers(self.execute(by_system), by_system)

    def execute(self, by_system: Mapping[str, Sequence[Question]]) -> str:
        """As a module runs: under become, and in the task's environment."""
        asking = command(by_system, is_remote=self._connection.transport != "local")
        return str(self._low_level_execute_command(f"{self._compute_environment_string()} {asking}".strip())["stdout"])

    def _wants_snapshot(self, variables: Mapping[str, Any]) -> bool:
        wanted = self._templar.template(variables.get("ttys_snapshot", True))
        try:
            return bool(boolean(wanted))
        except TypeError:
            raise AnsibleActionFail(f"ttys_snapshot must be true or false, not {wanted!r}.") from None


class ModuleAction(SnapshotAction, NormalAction):
    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        try:
            return self.from_snapshot(self._task.args, task_vars or {})
        except NeedsModule as error:
            reason = error
        answer: dict[str, Any] = super().run(tmp, task_vars)  # type: ignore[no-untyped-call]
        if has_old_python(answer):
            return {"failed": True, "changed": False, "msg": OLD_PYTHON}
        if lacks_python(answer):
            return dict(unsafe_proxy.wrap_var({**answer, "msg": self.how_to_get_python(answer, reason)}))
        return answer


def lacks_python(answer: Mapping[str, Any]) -> bool:
    """csh, which is root's shell on FreeBSD, has a status of its own for a command that is missing."""
    return answer.get("rc") == _NOT_FOUND or "Command not found" in _printed(answer)


def has_old_python(answer: Mapping[str, Any]) -> bool:
    """No check on the host could say so, because such a Python fails while it compiles or imports the module."""
    return bool(re.search(r"(?m)^(?:SyntaxError: |ImportError: cannot import name .* from 'typing')", _printed(answer)))


def _printed(answer: Mapping[str, Any]) -> str:
    return f"{answer.get('module_stderr', '')}\n{answer.get('module_stdout', '')}"
