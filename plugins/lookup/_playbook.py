# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
name: _playbook
short_description: Private helper of the harden and audit playbooks
version_added: 1.1.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Gives the values of the play keywords C(hosts) and C(serial), and stops a run that would check no host.
    A task could not do that, because a limit or a tag can skip any task.
  - B(This lookup is private) and may change in any release.
options:
  _terms:
    description: The keyword, and then the playbook's name.
    type: list
    elements: str
"""

EXAMPLES = r"""
- name: Show the waves
  ansible.builtin.debug:
    msg: "{{ query('ttyctl.unix._playbook', 'serial', 'audit') }}"
"""

RETURN = r"""
_list:
  description: The keyword's value.
  type: list
"""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ansible import context
from ansible.errors import AnsibleLookupError
from ansible.plugins.lookup import LookupBase

from ..module_utils._base.errors import TtysError
from ..plugin_utils._inventory import hosts_matching

_ONLY_LOOKING = ("syntax", "listhosts", "listtasks", "listtags")


class LookupModule(LookupBase):
    def run(self, terms: list[Any], variables: dict[str, Any] | None = None, **_options: Any) -> list[Any]:
        keyword, playbook = terms
        try:
            if keyword == "serial":
                return _waves(self._variable("ttys_serial", variables or {}))
            if not any(map(context.CLIARGS.get, _ONLY_LOOKING)):
                self._refuse_empty_run(playbook, variables or {})
        except TtysError as error:
            raise AnsibleLookupError(str(error)) from None
        return ["localhost"]

    def _variable(self, name: str, variables: Mapping[str, Any], default: object = None) -> Any:
        return self._templar.template(variables[name]) if self._templar and name in variables else default

    def _refuse_empty_run(self, playbook: str, variables: dict[str, Any]) -> None:
        pattern, limit = self._variable("ttys_hosts", variables, "all"), variables.get("ansible_limit")
        is_whole_run = any(_names_playbook(str(given), playbook) for given in context.CLIARGS.get("args", ()))
        skipping = _skipping_option() if is_whole_run else ""
        if not skipping and hosts_matching(pattern, variables, self._loader, limit):
            return
        # In a larger playbook, a limit that leaves harden no host is the ordinary way to skip it.
        if limit and playbook == "harden" and not is_whole_run:
            return
        problem = (
            f"{skipping} would skip a part of ttyctl.unix.{playbook}, which must run whole. Leave the option out."
            if skipping
            else f"No host matches {pattern} within the limit {limit}. Check the inventory, ttys_hosts and --limit."
        )
        if directory := self._variable("ttys_report_dir", variables):
            from ..plugin_utils._publish import publish, report_directory, run_details
            from ..plugin_utils._report import report

            publish(report({}, playbook, run_details(limit)), report_directory(directory))  # in place of an old pass
        if skipping or limit:  # otherwise the play on localhost fails, with the exit status of a failed task
            raise TtysError(problem)


def _names_playbook(given: str, playbook: str) -> bool:
    own = Path(__file__).resolve().parents[2] / "playbooks" / f"{playbook}.yml"
    return given.removesuffix(".yml") == f"ttyctl.unix.{playbook}" or Path(given).resolve() == own


def _skipping_option() -> str:
    arguments = context.CLIARGS
    if arguments.get("start_at_task"):
        return "--start-at-task"
    if arguments.get("step"):
        return "--step"
    if not {"all", "untagged"}.intersection(arguments.get("tags") or ["all"]):
        return "--tags"
    return "--skip-tags" if {"all", "untagged"}.intersection(arguments.get("skip_tags") or ()) else ""


def _waves(given: object) -> list[Any]:
    sizes = re.findall(r"""[^\s,\[\]'"]+""", "" if given is None else str(given))
    if not all(re.fullmatch("[0-9]+%?", size) for size in sizes):
        raise TtysError(f"ttys_serial must be a number, a percentage or a list such as [1, 10%], not {given!r}.")
    return [size if size.endswith("%") else int(size) for size in sizes] or [0]
