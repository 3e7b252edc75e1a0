# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Hand the role's variables to its module, and see that every host ends with a result."""

from __future__ import annotations

import os
import time
from collections.abc import Mapping
from typing import Any

from ansible.errors import AnsibleConnectionFailure
from ansible.plugins.test.core import vault_encrypted

# Imported here, it is compiled once and not for each host.
from ..module_utils._jobs import role_bsd  # noqa: F401 # pylint: disable=unused-import
from ..module_utils._jobs.role import JOB
from ..module_utils._policy.settings import PREFIX, VARIABLES
from ..plugin_utils import _fleet_run as fleet_run
from ..plugin_utils._module_action import OLD_PYTHON, SnapshotAction, has_old_python, lacks_python
from ..plugin_utils._results import unchecked
from ..plugin_utils._snapshot.attempt import Attempt
from ..plugin_utils._snapshot.command import NeedsModule
from ..plugin_utils._snapshot.questions import for_an_audit

_PLAYBOOKS = os.path.realpath(os.path.join(os.path.dirname(__file__), "..", "..", "playbooks"))
_MAY_HAVE_CHANGED = "If the run had begun, the host may have changed: audit it when it answers."
# Whose module_defaults reach the role, and which of them. A later one wins.
_DEFAULTS = {
    "group/ttyctl.unix.ttys": ("rootdir",),
    "ttyctl.unix.ttys_info": ("rootdir", "path"),
    "ttyctl.unix.ttys": ("rootdir", "path", "unsafe_writes"),
}


class ActionModule(SnapshotAction):
    attempt = Attempt(JOB, for_an_audit)

    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        variables = task_vars or {}
        super().run(tmp, variables)
        is_in_playbook = "_ttys_action" in variables
        held = ""
        if is_in_playbook:
            fleet_run.note_first_task()
            fleet_run.learn_from_inventory(variables, self._loader)
            held = fleet_run.why_held(variables["ansible_play_batch"])
        answer = {"result": unchecked(held)} if held else self._ask_host(self._options(variables), variables)
        result = {**answer["result"], "check_mode": bool(self._task.check_mode)}
        if is_in_playbook:
            fleet_run.record(variables, result, is_held=bool(held))
            # The report says it. To Ansible it would be a reason to end the run before the report.
            answer.pop("unreachable", None)
        elif result["causes"] and result["status"] != "failed":  # a failed host gets its own message
            causes = ", ".join(dict.fromkeys(cause["id"] for cause in result["causes"]))
            host = variables["inventory_hostname"]
            self._display.warning(f"{host} is {result['verdict']} ({causes}). See console_hardening_result.causes.")
        return {**answer, "result": result}

    def _ask_host(self, options: dict[str, Any], variables: dict[str, Any]) -> dict[str, Any]:
        try:
            answer = self._from_snapshot_or_module(options, variables)
        except AnsibleConnectionFailure as error:
            answer = {"unreachable": True, "msg": str(error)}
        finally:
            self._remove_tmp_path(self._connection._shell.tmpdir)
        if "result" in answer:
            return {**answer, "result": {**answer["result"], "unreachable": False, "may_have_changed": False}}
        if has_old_python(answer):
            answer = {"msg": OLD_PYTHON}
        kept: dict[str, Any] = {key: answer[key] for key in ("unreachable", "msg", "warnings") if key in answer}
        return {**kept, "result": self._without_answer(answer, options)}

    def _from_snapshot_or_module(self, options: dict[str, Any], variables: dict[str, Any]) -> dict[str, Any]:
        try:
            return self.from_snapshot(options, variables)
        except NeedsModule as error:
            reason = error
        answer: dict[str, Any] = self._execute_module("ttyctl.unix._console_hardening", options, task_vars=variables)
        return {"msg": self.how_to_get_python(answer, reason)} if lacks_python(answer) else answer

    def _options(self, variables: Mapping[str, Any]) -> dict[str, Any]:
        """Read here, because a template in the task would turn a null or a date into text before ansible-core 2.19."""
        given = {key: self._templar.template(variables[name]) for key, name in VARIABLES.items() if name in variables}
        options = self._module_defaults()
        for option, value in given.items():
            if value is not None and not (option == "path" and value == "" and option in options):
                options[option] = value
        if isinstance(options.get("accept"), list):
            options["accept"] = _without_secrets(options["accept"], variables[VARIABLES["accept"]])
        # A local module starts in the playbook's folder, which for our own playbooks means nothing to the user.
        if self._connection.transport == "local" and os.path.realpath(self._loader.get_basedir()) == _PLAYBOOKS:
            option = "rootdir" if "rootdir" in options else "path"
            if isinstance(options.get(option), str) and options[option][:1] not in "/~$":
                options[option] = os.path.abspath(options[option])
        variable_names = [name for name in variables if str(name).startswith(PREFIX)]
        return {**options, "variable_names": variable_names, "today": time.strftime("%Y-%m-%d")}

    def _module_defaults(self) -> dict[str, Any]:
        """As they reached the modules that the role of release 1.0 was made of."""
        by_module = {key: value for layer in self._task.module_defaults or () for key, value in layer.items()}
        found = {}
        for module, options in _DEFAULTS.items():
            defaults = self._templar.template(by_module.get(module) or {})
            found.update({option: defaults[option] for option in options if defaults.get(option) is not None})
        return found

    def _without_answer(self, answer: Mapping[str, Any], options: Mapping[str, Any]) -> dict[str, Any]:
        settings = {option: value for option, value in options.items() if option in VARIABLES}
        is_unreachable, errors = bool(answer.get("unreachable")), str(answer.get("module_stderr") or "").strip()
        parts = [str(answer.get("msg") or "The host gave no answer.").strip(), errors[-300:]]
        # A module that refuses its options has changed nothing.
        may_have_changed = not self._task.check_mode and (is_unreachable or "rc" in answer)
        reason = " ".join(filter(None, [*parts, _MAY_HAVE_CHANGED if may_have_changed else ""]))
        return unchecked(reason, unreachable=is_unreachable, may_have_changed=may_have_changed, settings=settings)


def _without_secrets(items: list[Any], as_written: object) -> list[Any]:
    """A reason is printed in the report. Templating can lose the mark of the vault, so the raw item is asked too."""
    raw_items = as_written if isinstance(as_written, list) and len(as_written) == len(items) else items
    return [
        {**item, "reason": "(kept in the vault)"} if _has_secret_reason(item) or _has_secret_reason(raw) else item
        for item, raw in zip(items, raw_items)
    ]


def _has_secret_reason(item: object) -> bool:
    return isinstance(item, dict) and bool(vault_encrypted(item.get("reason")))
