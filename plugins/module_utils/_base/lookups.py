# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Facts that are asked for one by one."""

from __future__ import annotations

from collections.abc import Callable
from typing import Dict, TypeVar

Found = TypeVar("Found")


class Lookups(Dict[str, Found]):
    """A mapping that asks for each key when it is first needed."""

    def __init__(self, ask: Callable[[str], Found]) -> None:
        self._ask = ask

    def __missing__(self, key: str) -> Found:
        return self.setdefault(key, self._ask(key))
