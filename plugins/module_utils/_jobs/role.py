# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role's job: one policy, with a back end for each kind of host."""

from __future__ import annotations

import hashlib
from typing import Any

from ansible.module_utils.basic import AnsibleModule
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from .._base.errors import TtysError
from .._bsd.host import Host
from .._policy.settings import make_settings
from .._policy.verdict import Outcome, conclude
from .options import ITEM_OPTIONS


class Run:
    """What a back end has found and done so far. It outlasts an error, so that the result still tells of it."""

    def __init__(self) -> None:
        self.outcome = Outcome(is_checked=False)
        self.dialect: str | None = None
        self.terminals: dict[str, str] = {}
        self.files: dict[str, dict[str, Any]] = {}
        self.diffs: list[dict[str, str]] = []

    def update(self, **fields: Any) -> None:
        self.outcome = self.outcome._replace(**fields)

    def fail(self, *reasons: str) -> None:
        self.update(failures=[*self.outcome.failures, *reasons])

    def note_file(self, path: str, data: bytes | None, **details: Any) -> None:
        digest = None if data is None else hashlib.sha256(data).hexdigest()
        earlier = self.files.get(path, {"path": path, "backup_file": None, "reloaded": False})
        self.files[path] = {**earlier, "sha256": digest, **details}


def harden(module: AnsibleModule, host: Host) -> dict[str, Any]:
    settings, run = make_settings({**module.params, "entries": _checked_entries(module.params["entries"])}), Run()
    try:
        if settings.linux and host.name == "Linux" and not settings.path:
            from .role_linux import harden_linux

            harden_linux(module, host, settings, run)
        else:
            from .role_bsd import harden_bsd

            harden_bsd(module, host, settings, run)
    except TtysError as error:
        run.fail(str(error))
    text_diffs = [diff for diff in run.diffs if diff["before_header"] in run.files]
    return {
        "changed": run.outcome.acted or (module.check_mode and bool(run.diffs)),
        "diff": run.diffs,
        "result": {
            **conclude(run.outcome, settings),
            "dialect": run.dialect,
            "diff": text_diffs[0] if text_diffs else {"before": "", "after": ""},
            "diffs": run.diffs,
            "files": list(run.files.values()),
            "terminals": run.terminals,
            "settings": settings.as_dict(),
        },
    }


def _checked_entries(items: list[dict[str, Any]] | None) -> list[dict[str, Any]]:
    """Converted as the `ttys` module converts them."""
    results = [ArgumentSpecValidator(ITEM_OPTIONS).validate(item) for item in items or ()]
    for position, result in enumerate(results, 1):
        if result.error_messages:
            raise TtysError(f"Item {position} of console_hardening_entries: {result.error_messages[0]}")
    return [result.validated_parameters for result in results]
