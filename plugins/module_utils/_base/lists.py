# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lists that arrive as text: from -e name=[a,b], from an INI inventory, or as "a, b"."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .errors import TtysError, shown

# A comma or blank inside brackets or braces belongs to the pattern.
_ITEM = r"(?:\[[^\[\]]*\]|\{[^{}]*\}|[^\s,\[\]])+"


def as_list(option: str, given: Iterable[str]) -> list[str]:
    """Ansible has cut such text at every comma, and left brackets, quotes and blanks on the pieces."""
    pieces = list(given)
    text = ",".join(pieces).strip()
    was_cut_inside = not all(map(_is_balanced, pieces)) and _is_balanced(text)
    if not was_cut_inside and not any(re.search(r"""[\s,'"]|^\[""", piece) for piece in pieces):
        return pieces
    inner = text[1:-1]
    # [ab] is a pattern for one character, and [tc]ty[01] only begins and ends like a list.
    if text[:1] + text[-1:] == "[]" and _is_balanced(inner) and re.search(r"""^$|[\s,'"*\[]|[A-Za-z]{2}\w""", inner):
        text = inner
    items = [re.sub(r"""^(["'])(.*)\1$""", r"\2", item) for item in re.findall(_ITEM, text)]
    if not _is_balanced(text) or any(re.search(r"""['"]|\{\{|^\{.*:|^\[.*[\s,].*\]$""", item) for item in items):
        raise TtysError(f"{option}: {shown(','.join(pieces))} is not a list. Write it like [ttyv0, ttyv1].")
    return items


def _is_balanced(text: str) -> bool:
    return not re.search(r"[\[\]{}]", re.sub(r"\[[^\[\]]*\]|\{[^{}]*\}", "", text))
