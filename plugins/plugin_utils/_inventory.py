# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which hosts a pattern selects."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ansible.errors import AnsibleError
from ansible.inventory.manager import InventoryManager


def hosts_matching(pattern: object, variables: Mapping[str, Any], loader: Any, limit: str | None = None) -> set[str]:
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
