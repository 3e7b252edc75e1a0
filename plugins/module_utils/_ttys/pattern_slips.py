# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Patterns that miss the names which their author had in mind, and the shell pattern to use instead."""

from __future__ import annotations

import re
import warnings
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress

from .._base.errors import TtysError, listed, shown
from .names import matching, without_dev

_ONLY_IN_REGEX = r"[\^$\\+(|.{]"
_REGEX_AS_PATTERN = {".*": "*", ".+": "?*", ".": "?", "\\.": ".", "\\d": "[0-9]", "+": "*", "[^": "[!"}
_MOST_EXPANSIONS = 1000


def pattern_slips(option: str, patterns: Sequence[str], names: Collection[str]) -> Iterator[str]:
    """A pattern that matches nothing in any reading is no slip: it may be meant for other hosts."""
    matched = matching(names, patterns)
    for pattern in map(without_dev, patterns):
        start = f"{option}: {shown(pattern)}"
        if pattern in ("True", "False"):
            yield f"{start} is what YAML makes of a bare yes, no, on or off. Give a list of patterns, such as []."
        elif matching(names, [pattern]):
            if "[^" in pattern:
                negated = pattern.replace("[^", "[!")
                yield f'{start} matches the characters after the ^. For all others, use "{negated}".'
        else:
            for cause, meant, candidate in _other_readings(pattern, names):
                if meant - matched:
                    yield f"{start} matches nothing, because {cause}. Use {_to_use(candidate, meant, names)}."
                    break


def _other_readings(pattern: str, names: Collection[str]) -> Iterator[tuple[str, set[str], str]]:
    """For each: why it does not hold, the names that it gives, and a pattern that may give the same."""
    folded = matching({name.lower() for name in names}, [pattern.lower()])
    meant = {name for name in names if name.lower() in folded}
    plain_start = len(re.split(r"[*?\[]", pattern)[0])
    yield "letter case counts", meant, min(meant, default="")[:plain_start] + pattern[plain_start:].lower()

    bracketed = re.sub(r"\{([^{}]*)\}", lambda braces: f"[{braces[1].replace(',', '').replace('..', '-')}]", pattern)
    yield "a pattern has no {a,b} lists", matching(names, _without_braces(pattern)), bracketed

    yield "a pattern is no regular expression", _found_as_regex(pattern, names), _regex_as_pattern(pattern)


def _without_braces(pattern: str) -> list[str]:
    """As a shell expands {a,b} and {1..3}."""
    expanded = [""]
    for position, part in enumerate(re.split(r"\{([^{}]*)\}", pattern)):
        choices = part.split(",") if position % 2 else [part]
        if position % 2 and (ends := re.fullmatch(r"([0-9]{1,3})\.\.([0-9]{1,3})", part)):
            choices = [str(number) for number in range(int(ends[1]), int(ends[2]) + 1)]
        expanded = [start + choice for start in expanded for choice in choices][:_MOST_EXPANSIONS]
    return expanded


def _found_as_regex(pattern: str, names: Collection[str]) -> set[str]:
    if re.search(_ONLY_IN_REGEX, pattern):
        with suppress(re.error, OverflowError, RecursionError), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # re's own, on odd brackets
            return set(filter(re.compile(pattern).match, names))
    return set()


def _regex_as_pattern(regex: str) -> str:
    body = regex.lstrip("^").rstrip("$")
    pattern = re.sub(r"\.[*+]?|\\[.d]|\+|\[\^", lambda token: _REGEX_AS_PATTERN[token[0]], body)
    return pattern if regex.endswith("$") or pattern.endswith(("*", "]", "?")) else f"{pattern}*"


def _to_use(candidate: str, meant: set[str], names: Collection[str]) -> str:
    with suppress(TtysError):
        if matching(names, [candidate]) == meant:
            return f'"{candidate}"'
    return f"[{listed(sorted(meant))}]"
