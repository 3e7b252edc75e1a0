# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The one error type, and help for wording its messages."""

from __future__ import annotations

import difflib
from collections.abc import Iterable

_LONGEST_QUOTE = 60


class TtysError(Exception):
    """Its message names the cause and the way out, and is all that the user sees."""


def shown(text: str) -> str:
    """Quote text for a message: short, and with invisible characters spelt out."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def listed(items: Iterable[str], most: int = 8) -> str:
    """Join the first few items and count the rest."""
    everything = list(items)
    rest = f" and {len(everything) - most} more" if len(everything) > most else ""
    return ", ".join(everything[:most]) + rest


def nearest(word: str, known: Iterable[str], most: int = 1, cutoff: float = 0.6) -> list[str]:
    """The known words most like this one, letter case aside."""
    by_lower_case = {other.lower()[:_LONGEST_QUOTE]: other for other in known}
    matches = difflib.get_close_matches(word.lower()[:_LONGEST_QUOTE], list(by_lower_case), most, cutoff)
    return [by_lower_case[match] for match in matches]
