# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The options that several modules share."""

from __future__ import annotations

from typing import Any

from .._ttys.dialects import DIALECT_CHOICES

SYSTEM_OPTIONS: dict[str, Any] = {
    "rootdir": {"type": "path"},
    "dialect": {"type": "str", "default": "auto", "choices": list(DIALECT_CHOICES)},
}
FILE_OPTIONS: dict[str, Any] = {**SYSTEM_OPTIONS, "path": {"type": "path"}}
WRITE_OPTIONS: dict[str, Any] = {
    "backup": {"type": "bool", "default": False},
    "unsafe_writes": {"type": "bool", "default": False},
    "reload": {"type": "bool", "default": True},
    "allow_lockout": {"type": "bool", "default": False},
}
PATTERN_OPTIONS: dict[str, Any] = {
    "match": {"type": "list", "elements": "str"},
    "exclude": {"type": "list", "elements": "str"},
}
ITEM_OPTIONS: dict[str, Any] = {
    "name": {"type": "str"},
    **PATTERN_OPTIONS,
    "state": {
        "type": "str",
        "default": "present",
        "choices": ["present", "on", "off", "onifconsole", "onifexists", "absent"],
    },
    "command": {"type": "str", "aliases": ["getty"]},
    "type": {"type": "str"},
    "secure": {"type": "bool"},
    "flags": {"type": "list", "elements": "str"},
    "add_flags": {"type": "list", "elements": "str"},
    "remove_flags": {"type": "list", "elements": "str"},
    "window": {"type": "str"},
    "group": {"type": "str"},
    "options": {"type": "dict"},
    "comment": {"type": "str"},
    "tidy": {"type": "bool"},
}
# An item of `entries` may also be an entry as the plugins return it.
ENTRY_OPTIONS: dict[str, Any] = {**ITEM_OPTIONS, "enabled": {"type": "bool"}, "line": {"type": "int"}}
_ACCEPT_OPTIONS: dict[str, Any] = {
    "id": {"type": "str", "required": True},
    "reason": {"type": "str", "required": True},
    "name": {"type": "str"},
    "user": {"type": "str"},
    "until": {"type": "str"},
}
ROLE_OPTIONS: dict[str, Any] = {
    **FILE_OPTIONS,
    **WRITE_OPTIONS,
    "single_user_password": {"type": "bool", "default": True, "no_log": False},
    "root_ttys": {"type": "list", "elements": "str"},
    "disable": {"type": "list", "elements": "str"},
    "entries": {"type": "list", "elements": "dict"},
    "mend": {"type": "list", "elements": "str"},
    "accept": {"type": "list", "elements": "dict", "options": _ACCEPT_OPTIONS},
    "trusted": {"type": "list", "elements": "str"},
    "allow_locked_root": {"type": "bool", "default": False},
    "linux": {"type": "bool", "default": False},
    "fail_on": {"type": "str", "default": "error"},
    "variable_names": {"type": "list", "elements": "str", "default": []},
    "today": {"type": "str", "required": True},
}
