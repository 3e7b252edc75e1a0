# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The tasks of the harden and audit playbooks that run on the controller."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ansible.plugins.action import ActionBase

from ..plugin_utils import _fleet_run as fleet_run
from ..plugin_utils import _ledger as ledger
from ..plugin_utils._results import unchecked


class ActionModule(ActionBase):
    _requires_connection = False

    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        super().run(tmp, task_vars)
        step = {"rescue": _rescue, "summary": _summary, "judge": _judge}[self._task.args["step"]]
        return step(task_vars or {})


def _rescue(variables: Mapping[str, Any]) -> dict[str, Any]:
    """Give a result to a host on which the role failed before it had one."""
    result = ledger.read_for(variables["inventory_hostname"], "results")
    if result is None:
        error = variables["ansible_failed_result"].get("msg", "")
        result = unchecked(f"The role did not start. Check this host's console_hardening_ variables. {error}")
        fleet_run.record(variables, result)
    return {"result": result}


def _summary(_variables: Mapping[str, Any]) -> dict[str, Any]:
    conclusion = ledger.read("conclusion")
    if conclusion["error"]:
        ledger.write("has-failed", True)
        return {"failed": True, "msg": conclusion["error"]}
    return {"summary": conclusion["summary"], "stats": conclusion["stats"]}


def _judge(variables: Mapping[str, Any]) -> dict[str, Any]:
    message = fleet_run.why_failed(variables["inventory_hostname"])
    return {"failed": True, "msg": message} if message else {}
