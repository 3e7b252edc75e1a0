# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
name: _playbook
short_description: Private helper of the harden and audit playbooks
version_added: 1.1.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Gives the values of the play keywords C(hosts) and C(serial). On the way it begins a run, writes its report, and
    stops one that would pass unchecked. A task could not do that, because a limit, a tag or a condition can skip it.
  - B(This lookup is private) and may change in any release.
options:
  _terms:
    description: The step, and then the playbook's name.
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
from ..plugin_utils import _fleet_run as fleet_run
from ..plugin_utils._inventory import as_patterns, hosts_matching

_ONLY_LOOKING = ("syntax", "listhosts", "listtasks", "listtags")


class LookupModule(LookupBase):
    def run(self, terms: list[Any], variables: dict[str, Any] | None = None, **_options: Any) -> list[Any]:
        step, playbook = terms
        try:
            return self._step(step, playbook, variables or {})
        except TtysError as error:
            raise AnsibleLookupError(str(error)) from None

    def _step(self, step: str, playbook: str, variables: dict[str, Any]) -> list[Any]:
        if step == "serial":
            return _waves(self._variable("ttys_serial", variables))
        if step == "matched":
            fleet_run.note_first_task()  # only a task asks this
            return list(fleet_run.current().hosts)
        patterns = as_patterns(self._variable("ttys_hosts", variables, "all"))
        if not any(map(context.CLIARGS.get, _ONLY_LOOKING)):
            if step == "begin":
                self._begin(playbook, patterns, variables)
            elif step == "conclude":
                fleet_run.learn_from_inventory(variables, self._loader)
                fleet_run.conclude()
            elif step == "finish":
                fleet_run.finish()
        return ["localhost"] if step in ("begin", "finish") else patterns

    def _variable(self, name: str, variables: Mapping[str, Any], default: object = None) -> Any:
        return self._templar.template(variables[name]) if self._templar and name in variables else default

    def _begin(self, playbook: str, patterns: list[str], variables: dict[str, Any]) -> None:
        limit = variables.get("ansible_limit")
        is_whole_run = any(_names_playbook(str(given), playbook) for given in context.CLIARGS.get("args", ()))
        skipping = _skipping_option() if is_whole_run else ""
        hosts = sorted(hosts_matching(patterns, variables, self._loader, limit))
        # In a larger playbook, a limit that leaves harden no host is the ordinary way to skip it.
        is_passed_over = not hosts and limit and playbook == "harden" and not is_whole_run
        run = fleet_run.PlaybookRun(
            playbook=playbook,
            hosts=hosts,
            pattern=patterns,
            limit=limit,
            inventory=list(variables.get("ansible_inventory_sources") or ()),
            directories=[] if is_passed_over else fleet_run.directories([self._variable("ttys_report_dir", variables)]),
            may_be_skipped=not is_whole_run and _chooses_tasks(),
        )
        fleet_run.begin(run)
        if skipping:
            raise TtysError(
                f"{skipping} would skip a part of ttyctl.unix.{playbook}, which must run whole. Leave the option out."
            )
        # Without a limit, the play on localhost fails, with the exit status of a failed task.
        if limit and not hosts and not is_passed_over:
            raise TtysError(
                f"No host matches {','.join(patterns)} within the limit {limit}. "
                "Check the inventory, ttys_hosts and --limit."
            )


def _names_playbook(given: str, playbook: str) -> bool:
    own = Path(__file__).resolve().parents[2] / "playbooks" / f"{playbook}.yml"
    return given.removesuffix(".yml") == f"ttyctl.unix.{playbook}" or Path(given).resolve() == own


def _chooses_tasks() -> bool:
    return bool(_skipping_option() or context.CLIARGS.get("skip_tags"))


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
