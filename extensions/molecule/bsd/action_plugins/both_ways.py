"""Audit the host through the module `recording` and from a snapshot, and keep what each was told."""

from __future__ import annotations

import base64
import zlib

from ansible_collections.ttyctl.unix.plugins.action._console_hardening import ActionModule as RoleAction
from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot.command import NeedsModule


class ActionModule(RoleAction):
    def run(self, tmp=None, task_vars=None):
        self.commands, self.system = [], task_vars["system"]
        by_module = self._execute_module("recording", self._task.args, task_vars=task_vars)
        self._remove_tmp_path(self._connection._shell.tmpdir)
        if "result" not in by_module:
            return by_module
        try:
            answer = self.attempt.run(self.ask, {"today": "2026-06-15", **self._task.args["settings"]}, check_mode=True)
        except NeedsModule as reason:
            return {**by_module, "snapshot": {"needs_module": str(reason)}, "disagreement": {}}
        found = {**answer["result"], "warnings": answer.get("warnings", [])}
        differing = {key: [value, found[key]] for key, value in by_module["result"].items() if value != found[key]}
        return {**by_module, "snapshot": {"commands": self.commands}, "disagreement": differing}

    def execute(self, by_system):
        printed = super().execute(by_system)
        packed = base64.b64encode(zlib.compress(printed.encode(), 9)).decode()
        self.commands.append({"questions": by_system[self.system], "printed": packed})
        return printed
