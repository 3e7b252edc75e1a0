# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The options that several modules share."""

from __future__ import annotations

from typing import Any

from .._ttys.dialects import DIALECT_CHOICES

FILE_OPTIONS: dict[str, Any] = {
    "path": {"type": "path"},
    "dialect": {"type": "str", "default": "auto", "choices": list(DIALECT_CHOICES)},
}
WRITE_OPTIONS: dict[str, Any] = {
    "backup": {"type": "bool", "default": False},
    "unsafe_writes": {"type": "bool", "default": False},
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
