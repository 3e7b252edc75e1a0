# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Hand the role's variables to its module, and see that every host ends with a result."""

from __future__ import annotations

import os
import time
from collections.abc import Mapping
from typing import Any

from ansible.errors import AnsibleConnectionFailure
from ansible.plugins.action import ActionBase

from ..module_utils._policy.settings import Settings
from ..plugin_utils._results import unchecked

_PLAYBOOKS = os.path.realpath(os.path.join(os.path.dirname(__file__), "..", "..", "playbooks"))
_MAY_HAVE_CHANGED = "If the run had begun, the host may have changed: audit it when it answers."


class ActionModule(ActionBase):
    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        variables = task_vars or {}
        super().run(tmp, variables)
        options = self._options(variables)
        try:
            answer = self._execute_module("ttyctl.unix._console_hardening", options, task_vars=variables)
        except AnsibleConnectionFailure as error:
            answer = {"unreachable": True, "msg": str(error)}
        finally:
            self._remove_tmp_path(self._connection._shell.tmpdir)
        if "result" in answer:
            result = {**answer["result"], "unreachable": False, "may_have_changed": False}
        else:
            result = self._without_answer(answer, options)
            answer = {key: answer[key] for key in ("unreachable", "msg", "warnings") if key in answer}
        result["check_mode"] = bool(self._task.check_mode)
        # The playbooks say it themselves, and a failed host gets its own message.
        if result["causes"] and result["status"] != "failed" and "_ttys_action" not in variables:
            causes = ", ".join(dict.fromkeys(cause["id"] for cause in result["causes"]))
            host = variables["inventory_hostname"]
            self._display.warning(f"{host} is {result['verdict']} ({causes}). See console_hardening_result.causes.")
        return {**answer, "result": result}

    def _options(self, variables: Mapping[str, Any]) -> dict[str, Any]:
        """Read here, because a template in the task would turn a null or a date into text before ansible-core 2.19."""
        names = {option: f"console_hardening_{option}" for option in Settings._fields if option != "today"}
        names["fail_on"] = "ttys_fail_on"
        given = {option: self._templar.template(variables[name]) for option, name in names.items() if name in variables}
        options = {option: value for option, value in given.items() if value is not None}
        path = options.get("path")
        # A local module starts in the playbook's folder, which for our own playbooks means nothing to the user.
        if (
            isinstance(path, str)
            and path[:1] not in "/~$"
            and self._connection.transport == "local"
            and os.path.realpath(self._loader.get_basedir()) == _PLAYBOOKS
        ):
            options["path"] = os.path.abspath(path)
        return {**options, "today": time.strftime("%Y-%m-%d")}

    def _without_answer(self, answer: Mapping[str, Any], options: Mapping[str, Any]) -> dict[str, Any]:
        is_unreachable, errors = bool(answer.get("unreachable")), str(answer.get("module_stderr") or "").strip()
        # A module that refuses its options has changed nothing, and neither has an interpreter that is missing.
        may_have_changed = not self._task.check_mode and (is_unreachable or answer.get("rc") not in (None, 127))
        parts = [str(answer.get("msg") or "The host gave no answer.").strip(), errors[-300:]]
        reason = " ".join(filter(None, [*parts, _MAY_HAVE_CHANGED if may_have_changed else ""]))
        settings = {option: value for option, value in options.items() if option != "today"}
        return unchecked(reason, unreachable=is_unreachable, may_have_changed=may_have_changed, settings=settings)
