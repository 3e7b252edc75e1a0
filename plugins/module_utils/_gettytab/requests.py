# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The gettytab module's options, checked against the system's getty."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from .._base.errors import TtysError, listed, nearest, shown
from .capabilities import FLAG, GETTYS, NUMBER, TEXT, Getty
from .classes import Value

_LARGEST_NUMBER = 2**32 - 1


class Request(NamedTuple):
    name: str
    absent: bool
    values: Mapping[str, Value]
    removed: tuple[str, ...]
    inherit: str | None

    @property
    def only_removes(self) -> bool:
        """Such a request is no reason to add a missing class."""
        takes_away = bool(self.removed or self.values) or self.inherit == ""
        return takes_away and not self.inherit and all(value is False for value in self.values.values())


def make_request(options: Mapping[str, Any], getty: Getty) -> Request:
    values = {str(key): _value(str(key), value, getty) for key, value in (options.get("capabilities") or {}).items()}
    removed = tuple(key.strip() for key in options.get("remove_capabilities") or ())
    inherit, absent = options.get("inherit"), options.get("state") == "absent"
    if absent and (values or removed or inherit is not None):
        raise TtysError(
            "state: absent removes the whole class. Leave out capabilities, remove_capabilities and inherit."
        )
    if "tc" in removed:
        raise TtysError('remove_capabilities: to remove tc=, set inherit to "".')
    if both := [key for key in removed if key in values]:
        raise TtysError(f"The task both sets and removes {listed(both)}. Name each capability once.")
    if not options["name"]:
        raise TtysError("name is empty. Give the name of a class, such as std.9600.")
    return Request(options["name"], absent, values, removed, inherit)


def pasted_escapes(request: Request) -> Iterator[str]:
    for key, value in request.values.items():
        if isinstance(value, str) and (found := re.search(r"\\(?:[Eebfnrt]|[0-7]{1,3})|\^[A-Z\[?@]", value)):
            yield (
                f"capabilities: {key} holds {found[0]}, which is written as that very text and not as an escape. "
                'For the character, use a YAML escape in double quotes, such as "\\e[H", "\\r\\n" or "\\x08" for ^H.'
            )


def check_name(option: str, name: str) -> None:
    """For a name that is to be written."""
    if not name.isprintable() or re.search(r"^[#@]|[\s:|\\]", name):
        raise TtysError(
            f"{option}: {shown(name)} cannot name a class. Leave out blanks, :, |, \\ and a leading # or @."
        )


def check_removable(key: str, getty: Getty) -> None:
    """Another system's capability may be removed, but a typo would leave the real one in place."""
    if not any(key in other.kinds for other in GETTYS.values()):
        raise _unknown("remove_capabilities", key, getty)


def _value(key: str, value: object, getty: Getty) -> Value:
    if key == "tc":
        raise TtysError("capabilities: tc has an option of its own. Use inherit.")
    if key not in getty.kinds:
        raise _unknown("capabilities", key, getty)
    kind = getty.kinds[key]
    if kind == NUMBER and isinstance(value, str) and re.fullmatch("0|[1-9][0-9]{0,9}", value):
        value = int(value)  # a template gives text before ansible-core 2.19
    if isinstance(value, bool):
        if kind == FLAG or not value:
            return value
    elif kind == NUMBER and isinstance(value, int) and 0 <= value <= _LARGEST_NUMBER:
        return value
    elif kind == TEXT and isinstance(value, str):
        if key in ("al", "lo", "pp") and not value:
            raise TtysError(f"capabilities: an empty {key}= leaves getty without a login. Use remove_capabilities.")
        if re.search("[\0\ud800-\udfff]", value):
            raise TtysError(f"capabilities: {key} holds a NUL or text that is not Unicode. Remove that.")
        return value
    right = {FLAG: f"is a flag: write {key}: true", NUMBER: f"takes a whole number, such as {key}: 9600"}
    raise TtysError(
        f"capabilities: {key} {right.get(kind, 'takes text, in quotes')}, not {shown(str(value))}. "
        "false cancels it, and remove_capabilities takes it out."
    )


def _unknown(option: str, key: str, getty: Getty) -> TtysError:
    elsewhere = [other.name for other in GETTYS.values() if key in other.kinds]
    hint = f" It is a capability of {listed(elsewhere)}." if elsewhere else ""
    near = nearest(key, getty.kinds, most=3, cutoff=0.5)
    hint += f" The nearest here: {listed(near)}." if near else " See gettytab(5) for the names."
    return TtysError(f"{option}: the getty of {getty.name} has no capability {shown(key)}.{hint}")
