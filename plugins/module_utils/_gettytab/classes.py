# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A class as getty resolves it: through tc=, and with `default` behind it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple, Union

from .._base.text import readable
from .capabilities import FLAG, NUMBER, Getty
from .parser import Record, decode, number

Value = Union[str, int, bool]
_DEEPEST_CHAIN = 32  # where cgetent(3) gives up


class GettyClass(NamedTuple):
    values: Mapping[str, Value]  # False for one that is cancelled
    fault: str = ""  # why getty ignores the whole class
    depth: int = 0  # of its longest tc= chain


class Gettytab:
    def __init__(self, records: Sequence[Record], getty: Getty) -> None:
        self.getty = getty
        self.records: dict[str, Record] = {}
        self._expanded: dict[str, GettyClass] = {}
        for record in records:
            for name in filter(None, record.names):
                self.records.setdefault(name, record)

    def resolve(self, name: str) -> dict[str, Value]:
        """getty fills every gap from `default`, even one that the class made by cancelling."""
        own, default = (
            {key: value for key, value in self.expand(each).values.items() if value is not False}
            for each in (name, "default")
        )
        if not own.keys().isdisjoint(self.getty.parities):
            default = {key: value for key, value in default.items() if key not in self.getty.parities}
        return {**default, **own}

    def parents(self, name: str) -> list[str]:
        fields = self.records[name].fields if name in self.records else []
        return [readable(field[3:]) for field in fields if field.startswith(b"tc=")]

    def expand(self, name: str, chain: tuple[str, ...] = ()) -> GettyClass:
        """The class with each tc= put in its place. The first mention of a capability wins."""
        if name in self._expanded:
            return self._expanded[name]
        record = self.records.get(name)
        if record is None or not record.is_ended:
            fault = "is not there" if record is None else "is last in the file without a newline"
            return GettyClass({}, f"continues with tc={name}, which {fault}" if chain else fault)
        if name in chain or len(chain) > _DEEPEST_CHAIN:
            return GettyClass({}, "has a tc= loop", 0 if name in chain else -1)
        found = self._read(record, (*chain, name))
        if found.depth >= 0 or not chain:  # what is too deep from one class may be sound from another
            self._expanded[name] = found
        return found

    def _read(self, record: Record, chain: tuple[str, ...]) -> GettyClass:
        values: dict[str, Value] = {}
        depth, follows_tc = 0, True
        for field in record.fields:
            if field.startswith((b"tc@", b"tc=@")):
                follows_tc = False
            elif field.startswith(b"tc=") and follows_tc:
                parent = self.expand(readable(field[3:]), chain)
                depth = max(depth, parent.depth + 1)
                if parent.fault or depth > _DEEPEST_CHAIN:
                    return GettyClass({}, parent.fault or "has a tc= loop", min(parent.depth, 0))
                values = {**parent.values, **values}
            elif (value := field_value(field, self.getty)) is not None:
                values.setdefault(field[:2].decode(), value)
        return GettyClass(values, "", depth)


def field_value(field: bytes, getty: Getty) -> Value | None:
    """None for a field that getty passes over: an unknown name, or a value of the wrong kind."""
    kind, rest = getty.kinds.get(field[:2].decode("latin-1")), field[2:]
    if kind is None:
        return None
    if rest.startswith((b"@", kind.encode() + b"@")):
        return False
    if kind == FLAG:
        return None if rest else True
    if not rest.startswith(kind.encode()):
        return None
    return number(rest[1:]) if kind == NUMBER else readable(decode(rest[1:]))
