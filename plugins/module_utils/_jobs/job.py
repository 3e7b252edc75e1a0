# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a module takes and does, apart from where it runs: on the host, or on the controller against a snapshot."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from .._base.errors import TtysError
from .._bsd.host import identify
from .._machine.interface import Machine
from .task import Task
from .text_options import refuse_other_than_text


class Job(NamedTuple):
    work: Callable[[Task], dict[str, Any]]
    arguments: Mapping[str, Any]  # argument_spec and its rules, as AnsibleModule takes them

    def run(
        self, host: Machine, as_written: Mapping[str, Any], options: Mapping[str, Any], check_mode: bool
    ) -> tuple[dict[str, Any], list[str]]:
        """The result and the warnings. options are those as_written, after Ansible has checked and converted them."""
        warnings: list[str] = []
        try:
            refuse_other_than_text(as_written, edits_entries="entries" in options)
            machine = host if options["rootdir"] is None else host.image_in(options["rootdir"])
            result = self.work(Task(identify(machine, options["dialect"]), options, check_mode, warnings.append))
        except TtysError as error:
            result = {"failed": True, "changed": False, "msg": str(error)}
        return result, list(dict.fromkeys(warnings))
