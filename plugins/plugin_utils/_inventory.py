# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which hosts a pattern selects."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from ansible.errors import AnsibleError
from ansible.inventory.manager import InventoryManager


def as_patterns(given: object) -> list[str]:
    """ttys_hosts is a pattern or a list of them, and -e ttys_hosts=[a,b] arrives as text."""
    if isinstance(given, (list, tuple)):
        patterns = [str(item) for item in given]
    elif as_list := re.fullmatch(r"\[([^\[\]:]*)\]", str(given).strip()):
        patterns = re.findall(r"""[^\s,'"]+""", as_list[1])
    else:
        patterns = [str(given)]
    # A play cannot have an empty `hosts`, and the empty choice must not become `all`.
    return [pattern for pattern in patterns if pattern.strip()] or ["!all"]


def hosts_matching(pattern: list[str], variables: Mapping[str, Any], loader: Any, limit: str | None = None) -> set[str]:
    inventory = InventoryManager(loader, parse=False)
    for group, names in variables["groups"].items():
        inventory.add_group(group)
        for name in names:
            inventory.add_host(name, group=group)
    inventory.subset(limit)
    try:
        return {host.name for host in inventory.get_hosts(pattern)}
    except AnsibleError:
        return set()
