# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""ttys.allow and ttys.deny in login.conf, which FreeBSD's pam_unix holds a line's name and group against."""

from __future__ import annotations

import fnmatch
import posixpath
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..._base.text import MOST_BYTES, check_size, readable
from ..._gettytab.parser import Record, decode, parse
from ..._machine.files import is_file, note_digest, read_file
from ..._machine.interface import Machine
from ..accounts import Account
from .hash_db import read_pairs

LOGIN_CONF = "/etc/login.conf"
_DEEPEST_CHAIN = 32  # where cgetent(3) gives up
_SOUND, _ALIAS = b"\0", b"\2"  # the first byte of a value in the database


class LoginClass(NamedTuple):
    allow: Sequence[str] | None = None
    deny: Sequence[str] = ()

    def refuses(self, terminal: str, group: str) -> bool:
        def is_in(patterns: Sequence[str]) -> bool:
            return any(_matches(name, pattern) for pattern in patterns for name in (terminal, group))

        return (self.allow is not None and not is_in(self.allow)) or is_in(self.deny)


# pam_unix refuses an account whose class it cannot load.
_BROKEN = LoginClass(allow=())


class LoginConf(NamedTuple):
    path: str  # of the text or the database, whichever counts
    classes: Mapping[str, LoginClass]

    def refuses(self, account: Account | None, terminal: str, group: str) -> bool:
        name = "default" if account is None else account.login_class or ("default" if account.uid else "root")
        return self.classes.get(name, self.classes.get("default", _BROKEN)).refuses(terminal, group)


def read_login_conf(machine: Machine) -> LoginConf | None:
    """None if it keeps nobody off any terminal."""
    found = (_database(machine) or _text(machine)) if _is_trusted(machine) else None
    is_harmless = found and "default" in found.classes and all(each == LoginClass() for each in found.classes.values())
    return None if is_harmless else found


def _is_trusted(machine: Machine) -> bool:
    """libutil ignores the text and the database if the text is a link, or not root's alone."""
    status = machine.stat(LOGIN_CONF)
    folder, name = posixpath.split(machine.place(LOGIN_CONF))
    is_link = machine.resolve(LOGIN_CONF) != posixpath.join(machine.resolve(folder), name)
    return status is None or (status.kind == "file" and status.owner == 0 and not status.mode & 0o002 and not is_link)


def _database(machine: Machine) -> LoginConf | None:
    path = f"{LOGIN_CONF}.db"
    data = (machine.read(path, MOST_BYTES + 1) or b"") if is_file(machine, path) else b""
    check_size(len(data), path)
    pairs = read_pairs(data, path)
    if pairs is None:
        return None
    note_digest(machine, path, data)
    classes = {}
    for name, value in pairs.items():
        record = pairs.get(value[1:], b"") if value.startswith(_ALIAS) else value
        # cap_mkdb has put each tc= in its place.
        classes[readable(name)] = _class(record.rstrip(b"\0").split(b":")[1:]) if record[:1] == _SOUND else _BROKEN
    return LoginConf(path, classes)


def _text(machine: Machine) -> LoginConf | None:
    data = read_file(machine, LOGIN_CONF)
    if data is None:
        return None
    records = {name: record for record in reversed(parse(data)) if record.is_ended for name in record.names}
    expanded: dict[str, list[bytes] | None] = {}
    fields = {name: _expand(name, records, expanded) for name in records}
    return LoginConf(LOGIN_CONF, {name: _BROKEN if own is None else _class(own) for name, own in fields.items()})


def _expand(
    name: str, records: Mapping[str, Record], expanded: dict[str, list[bytes] | None], depth: int = 0
) -> list[bytes] | None:
    """The class's fields on terminals, with each tc= in its place. None if a tc= leads nowhere, or in a circle."""
    if name in expanded or name not in records or depth > _DEEPEST_CHAIN:
        return expanded.get(name)
    expanded[name] = None
    found = []
    for field in records[name].fields:
        inherited = _expand(readable(field[3:]), records, expanded, depth + 1) if field.startswith(b"tc=") else [field]
        if inherited is None:
            return None
        found += [each for each in inherited if each.startswith(b"ttys.")]
    expanded[name] = list(dict.fromkeys(found))
    return expanded[name]


def _class(fields: Sequence[bytes]) -> LoginClass:
    return LoginClass(_patterns(fields, b"ttys.allow"), _patterns(fields, b"ttys.deny") or ())


def _patterns(fields: Iterable[bytes], key: bytes) -> list[str] | None:
    """The first mention counts, and @ cancels."""
    for field in fields:
        if field.startswith((key + b"@", key + b"=@")):
            return None
        if field.startswith(key + b"="):
            words = re.findall(r"""(?:"[^"]*"|'[^']*'|[^, \t])+""", readable(decode(field[len(key) + 1 :])))
            return [re.sub(r"""(["'])(.*?)\1""", r"\2", word) for word in words]
    return None


def _matches(name: str, pattern: str) -> bool:
    try:
        return fnmatch.fnmatchcase(name, pattern.replace("[^", "[!"))  # fnmatch(3) takes both
    except re.error:  # older Pythons, on [9-0]
        return False
