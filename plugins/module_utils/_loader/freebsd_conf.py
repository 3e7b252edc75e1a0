# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""FreeBSD's loader.conf and its companions, read in the order and by the rules of the loader's config.lua."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._base.text import readable
from .console import Files, appended, cannot_follow, rows

DEFAULTS, LOADER_CONF = "/boot/defaults/loader.conf", "/boot/loader.conf"
_STOCK_DEFAULTS = (
    b'loader_conf_files="/boot/device.hints /boot/loader.conf /boot/loader.conf.local"\n'
    b'loader_conf_dirs="/boot/loader.conf.d"\n'
)
_NAME = rb"\s*([A-Za-z0-9][\w.-]*)\s*=\s*"
_QUOTED = re.compile(_NAME + rb'"(.*)"\s*(.*)', re.DOTALL)  # up to the last quote, even one in a comment
_QUOTED_BEFORE_COMMENT = re.compile(_NAME + rb'"([^"]*)"\s*(#.*)', re.DOTALL)
_WORD = re.compile(_NAME + rb"([A-Za-z0-9-][\w.-]*)\s*(.*)", re.DOTALL)
_VALUE_PIECE = rb'\\.|\$\{[^}]+\}|\$[A-Za-z0-9][\w.-]*|[^\\"$]'
_COMMANDS_WITHOUT_SETTINGS = rb"\s*(?:echo|mode|gop|vbe|load|loadfont|efi-autoresizecons|copy_staging)\b"


class Assignment(NamedTuple):
    name: str
    value: str
    path: str
    line: int
    is_computed: bool = False  # from another variable
    directory: str = ""  # for a file of loader_conf_dirs, whose order is the disk's


class LoaderConf:
    def __init__(self, files: Files, allows_quoted_comments: bool = False, also: Sequence[str] = ()) -> None:
        """Some releases skip a line whose comment holds a quote. `also` names files that no other has to list."""
        self._files, self._allows_quoted_comments = files, allows_quoted_comments
        self.texts: dict[str, bytes | None] = {}  # in the order of reading
        self.assignments: list[Assignment] = []
        self.scripts: list[Assignment] = []  # exec= and Lua files, which can set anything
        self._read(DEFAULTS)
        for path in also:
            self._read(path)
        for directory in self._list("loader_conf_dirs"):
            for name in files.names_in(directory):
                if re.search(r".conf\Z", name):
                    self._read(f"{directory}/{name}", directory)
                elif name.endswith(".lua"):
                    self._note_lua(f"{directory}/{name}")
        for path in self._list("local_loader_conf_files"):  # FreeBSD 14.1 and later
            self._read(path)

    def last(self, name: str) -> Assignment | None:
        return self.last_of([name])

    def value(self, name: str) -> str | None:
        """Raises if it cannot be told from the files."""
        last = self.last(name)
        for script in self.scripts:
            if name in script.value or re.search(r"\b(?:include|read-conf|require|dofile)\b", script.value):
                raise cannot_follow(script.path, script.line, f"a command may set {name}")
        if last is None:
            return None
        if last.is_computed:
            raise cannot_follow(last.path, last.line, f"{name} is computed from another variable")
        rivals = [each for each in self.assignments if each.name == name and each.directory and each.path != last.path]
        if last.directory and any(each.value != last.value for each in rivals):
            raise cannot_follow(last.path, last.line, f"{rivals[0].path} sets {name} too, and either may be read last")
        return last.value

    def with_values(self, values: dict[str, str]) -> dict[str, bytes]:
        """The files that must change. A value is replaced where it wins, and otherwise added to loader.conf."""
        changed: dict[str, bytes] = {}
        for name, value in values.items():
            if self.value(name) == value:
                continue
            last = self.last(name)
            if last and last.path != DEFAULTS:
                lines = rows(changed.get(last.path) or self.texts[last.path] or b"")
                lines[last.line - 1] = _with_value(lines[last.line - 1], value.encode())
                changed[last.path] = b"".join(lines)
            else:
                text = changed.get(LOADER_CONF) or self._files.read(LOADER_CONF) or b""
                changed[LOADER_CONF] = appended(text, f'{name}="{value}"'.encode())
        return changed

    def last_of(self, names: Sequence[str]) -> Assignment | None:
        return next((each for each in reversed(self.assignments) if each.name in names), None)

    def _list(self, name: str) -> list[str]:
        last = self.last(name)
        if last and last.is_computed:
            raise cannot_follow(last.path, last.line, f"{name} is computed from another variable")
        return last.value.split() if last else []

    def _read(self, path: str, directory: str = "") -> None:
        if path in self.texts:
            return
        if path.endswith(".lua"):
            self._note_lua(path)
            return
        self.texts[path] = self._files.read(path)
        text = self.texts[path] or (_STOCK_DEFAULTS if path == DEFAULTS else b"")
        found = [each._replace(directory=directory) for each in _assignments(text, path, self._allows_quoted_comments)]
        self.scripts += [each for each in found if each.name == "exec"]
        self.assignments += [each for each in found if each.name != "exec"]
        if any(each.name == "loader_conf_files" for each in found):
            for other in self._list("loader_conf_files"):
                self._read(other, directory)

    def _note_lua(self, path: str) -> None:
        self.scripts.append(Assignment("exec", readable(self._files.read(path) or b""), path, 1))


def readings(files: Files, also: Sequence[str] = ()) -> list[LoaderConf]:
    """As each kind of release reads the files. The first reads all that their author meant."""
    return [LoaderConf(files, allows_quoted_comments, also) for allows_quoted_comments in (True, False)]


def _assignments(text: bytes, path: str, allows_quoted_comments: bool) -> Iterator[Assignment]:
    for number, row in enumerate(rows(text), 1):
        match = _QUOTED_BEFORE_COMMENT.match(row) if allows_quoted_comments else None
        match = match or _QUOTED.match(row) or _WORD.match(row)
        if match is None or match[3][:1] not in (b"", b"#"):
            continue  # a comment, or a line that the loader calls malformed
        name, value = match[1].decode(), match[2]
        pieces = re.findall(_VALUE_PIECE, value)
        if name == "exec":
            if not re.match(_COMMANDS_WITHOUT_SETTINGS, value):
                yield Assignment(name, readable(value), path, number)
        elif b"".join(pieces) == value:  # otherwise it has a stray quote, $ or backslash, and is passed over
            is_computed = any(piece.startswith(b"$") for piece in pieces)
            yield Assignment(name, readable(re.sub(rb"\\(.)", rb"\1", value)), path, number, is_computed)


def _with_value(row: bytes, value: bytes) -> bytes:
    if match := _QUOTED_BEFORE_COMMENT.match(row) or _QUOTED.match(row):
        return row[: match.start(2)] + value + row[match.end(2) :]
    match = _WORD.match(row)
    start, end = match.span(2) if match else (len(row), len(row))
    is_word = re.fullmatch(rb"[A-Za-z0-9][\w.-]*", value)
    return row[:start] + (value if is_word else b'"' + value + b'"') + row[end:]
