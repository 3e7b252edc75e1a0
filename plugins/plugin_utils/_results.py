# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role's result for a host that gave none."""

from __future__ import annotations

from typing import Any

from ..module_utils._policy.settings import Settings
from ..module_utils._policy.verdict import Outcome, conclude


def unchecked(reason: str, **details: Any) -> dict[str, Any]:
    return {
        **conclude(Outcome(failures=[reason], is_checked=False), Settings()),
        "unreachable": False,
        "may_have_changed": False,
        "check_mode": False,
        "dialect": None,
        "diff": {"before": "", "after": ""},
        "diffs": [],
        "files": [],
        "terminals": {},
        "settings": {},
        **details,
    }
