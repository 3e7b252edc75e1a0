# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The steps of the harden and audit playbooks that run on the controller."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ansible.plugins.action import ActionBase

from ..module_utils._base.errors import TtysError
from ..plugin_utils._causes import failure_message
from ..plugin_utils._inventory import hosts_matching
from ..plugin_utils._publish import publish, report_directory, run_details
from ..plugin_utils._report import host_entry, report
from ..plugin_utils._results import unchecked

_LEFT_OUT = "It failed or was unreachable earlier in this run, so Ansible left it out. Run the playbook on its own."


class ActionModule(ActionBase):
    _requires_connection = False

    def run(self, tmp: str | None = None, task_vars: dict[str, Any] | None = None) -> dict[str, Any]:
        super().run(tmp, task_vars)
        step = {"begin": self._begin, "report": self._report, "judge": self._judge}[self._task.args["step"]]
        try:
            return step(task_vars or {})
        except TtysError as error:
            return {"failed": True, "msg": str(error)}

    def _begin(self, variables: Mapping[str, Any]) -> dict[str, Any]:
        """A result that stands for each host of a wave until the role gives one, so that no older result counts."""
        everyone, hostvars = list(variables["ansible_play_hosts_all"]), variables["hostvars"]
        earlier = everyone[: everyone.index(variables["ansible_play_batch"][0])]
        active = set(variables["ansible_play_hosts"])
        results = {name: hostvars[name].get("console_hardening_result") for name in earlier if name in active}
        # The previous wave passes on why it was held back.
        held = next((result["held"] for result in results.values() if result and result.get("held")), "")
        if not results:
            held = self._misplaced_pattern(everyone, variables)
        failed = [name for name, result in results.items() if result and result["status"] == "failed"]
        if failed and not held and variables["_ttys_action"] == "harden":
            held = f"Not reached, because {failed[0]} failed in an earlier wave. Mend that host, and run again."
        reason = held or "The role did not start. Check this host's console_hardening_ variables."
        return {"result": unchecked(reason, held=held)}  # at the top, Ansible takes keys such as diff for its own

    def _misplaced_pattern(self, everyone: list[str], variables: Mapping[str, Any]) -> str:
        """A play chooses its hosts before it sees any variable of the inventory."""
        patterns = {
            str(pattern): pattern for name in everyone if (pattern := variables["hostvars"][name].get("ttys_hosts"))
        }
        if all(hosts_matching(pattern, variables, self._loader).issuperset(everyone) for pattern in patterns.values()):
            return ""
        return (
            "ttys_hosts is set in the inventory, where it cannot choose hosts, so nothing ran. Give it with -e instead."
        )

    def _report(self, variables: Mapping[str, Any]) -> dict[str, Any]:
        hostvars = {name: variables["hostvars"][name] for name in variables["ansible_play_hosts_all"]}
        active = set(variables["ansible_play_hosts"])
        results = {name: _result(own) if name in active else unchecked(_LEFT_OUT) for name, own in hostvars.items()}
        made = report(results, variables["_ttys_action"], run_details(variables.get("ansible_limit")))
        given = [own.get("ttys_report_dir") for own in hostvars.values()]
        given.append(self._templar.template(variables.get("ttys_report_dir")))
        directories = list(dict.fromkeys(map(report_directory, filter(None, given))))
        for directory in directories:
            publish(made, directory)
        return {
            "summary": [*made["summary"], *(f"Report: {directory}/report.html" for directory in directories)],
            "stats": {"ttys_verdicts": made["verdicts"], "ttys_counts": made["counts"], "ttys_passed": made["passed"]},
        }

    def _judge(self, variables: Mapping[str, Any]) -> dict[str, Any]:
        name = variables["inventory_hostname"]
        host = host_entry(name, _result(variables["hostvars"][name]), variables["_ttys_action"])
        return {"failed": True, "msg": failure_message(host)} if host["problem"] else {"verdict": host["verdict"]}


def _result(host_variables: Mapping[str, Any]) -> Mapping[str, Any]:
    result: Mapping[str, Any] = host_variables.get("console_hardening_result") or {}
    if "verdict" not in result:
        return unchecked("The role's tasks were skipped. Run the playbook whole.")
    if result.get("held") == "" and (error := host_variables.get("_ttys_error")):
        return unchecked(f"{result['reason']} {error}")
    return result
