# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role's result for a host that gave none."""

from __future__ import annotations

from typing import Any

from ..module_utils._policy.outcome import Outcome
from ..module_utils._policy.settings import Settings
from ..module_utils._policy.verdict import conclude


def skipped(reason: str) -> dict[str, Any]:
    """Unknown, so it fails an audit. harden was asked to pass it over, and does not fail for that."""
    return unchecked(reason, **conclude(Outcome(exemption=reason, is_checked=False), Settings()))


def unchecked(reason: str, /, **details: Any) -> dict[str, Any]:
    return {
        **conclude(Outcome(failures=[reason], is_checked=False), Settings()),
        "unreachable": False,
        "may_have_changed": False,
        "check_mode": False,
        "system": {"name": None, "release": None, "rootdir": None},
        "dialect": None,
        "examined": [],
        "diff": {"before": "", "after": ""},
        "diffs": [],
        "files": [],
        "terminals": {},
        "settings": {},
        **details,
    }
