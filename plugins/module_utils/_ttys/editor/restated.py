# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Items that only repeat an entry of the file, as the lookup returned it.

Read as requests they could change the file or fail, since a file may hold what no task may ask for: two lines of one
name, a stray CR, a `secure` behind a typo.
"""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import Any

from ..entries import entries
from ..parser import Line

_DESCRIBING = ("name", "command", "type", "state", "secure", "flags", "window", "group", "options", "comment")
_ASKING = ("match", "exclude", "add_flags", "remove_flags", "tidy")


def restated_names(batch: Sequence[Mapping[str, Any]], lines: list[Line]) -> dict[int, str]:
    """The name in each such item, by the item's position from 1."""
    candidates = {position: options for position, options in enumerate(batch, 1) if _looks_like_entry(options)}
    if not candidates:
        return {}
    in_file = {_description(entry.as_dict()) for entry in entries(lines)}
    return {position: item.get("name") or "" for position, item in candidates.items() if _description(item) in in_file}


def _looks_like_entry(options: Mapping[str, Any]) -> bool:
    agrees = options.get("enabled") in (None, options.get("state") != "off")
    return options.get("options") is not None and agrees and not any(map(options.get, _ASKING))


def _description(entry: Mapping[str, Any]) -> str:
    return json.dumps([entry.get(key) for key in _DESCRIBING], sort_keys=True)
