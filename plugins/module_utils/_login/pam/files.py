# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The auth and account rules of a service such as `login`, gathered as OpenPAM and Linux-PAM gather them."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Collection, Iterator
from typing import Literal, NamedTuple

from ..._base.errors import TtysError

Library = Literal["openpam", "openpam-netbsd", "linux"]
Stage = Literal["auth", "account"]

_DIRECTORIES = {"openpam": ("/etc/pam.d", "/usr/local/etc/pam.d"), "openpam-netbsd": ("/etc/pam.d",)}
_LINUX_DIRECTORIES = ("/etc/pam.d", "/usr/lib/pam.d", "/usr/etc/pam.d")
_SYSTEM_MODULE = r"(?:(?:/usr|/usr/local|/usr/pkg)?/lib\w*/(?:[\w-]+/)?(?:security/)?)?(pam_\w+)(?:\.so(?:\.\d+)?)?"
_SEPERMIT, _SEPERMIT_USERS = ("pam_sepermit", "pam_selinux_permit"), "/etc/security/sepermit.conf"
_DEEPEST = 16
_MOST_ROWS = 4000  # over both stages, and for each time that a file is included


class Rule(NamedTuple):
    control: str  # in lower case; Linux's long form without its brackets
    module: str  # such as pam_unix, or the whole path of one that stands in no usual place
    arguments: tuple[str, ...] = ()
    substack: tuple[Rule, ...] | None = None
    is_trusted: bool = False  # the user says that its module asks for a secret


class Stack(NamedTuple):
    library: Library
    auth: tuple[Rule, ...]
    account: tuple[Rule, ...]
    paths: tuple[str, ...] = ()  # the files that it came from
    service: str = "login"

    def rules(self) -> Iterator[Rule]:
        waiting = [*self.auth, *self.account]
        while waiting:
            rule = waiting.pop(0)
            waiting += rule.substack or ()
            if rule.substack is None:
                yield rule

    def has(self, module: str) -> bool:
        return any(rule.module == module for rule in self.rules())


def read_stack(
    library: Library, read: Callable[[str], str | None], service: str = "login", trusted: Collection[str] = ()
) -> Stack:
    reader = _Reader(library, read, trusted)
    auth, account = (reader.rules(service, stage) or reader.rules("other", stage) for stage in ("auth", "account"))
    paths = tuple(path for path, text in reader.texts.items() if text is not None)
    return Stack(library, auth, account, paths, service)


def _short_name(module: str) -> str:
    return re.sub(r"\.so(?:\.\d+)?$", "", posixpath.basename(module))


class _Reader:
    def __init__(self, library: Library, read: Callable[[str], str | None], trusted: Collection[str]) -> None:
        self._library, self._read, self._trusted = library, read, set(map(_short_name, trusted))
        self.texts: dict[str, str | None] = {}
        self._rows_read = 0

    def rules(self, service: str, stage: str, depth: int = 0) -> tuple[Rule, ...]:
        found: list[Rule] = []
        for words in self._rows(service):
            self._rows_read += 1
            if depth > _DEEPEST:
                raise TtysError(f"The includes of PAM's {service} form a loop, or nest too deeply. Correct them.")
            if self._rows_read > _MOST_ROWS:
                raise TtysError(f"With {service}, PAM has more rules than are read. Remove those that are not needed.")
            if words[0] == "@include" and len(words) > 1 and self._library == "linux":
                found += self.rules(words[1], stage, depth + 1)
            elif words[0].lower().lstrip("-") == stage:
                found += self._rules_of_row(words[1:], stage, depth)
        return tuple(found)

    def _rules_of_row(self, words: list[str], stage: str, depth: int) -> tuple[Rule, ...]:
        control, target = (*words, "", "")[:2]
        control = control.lower().strip("[]")
        if control == "include" and self._rows(target, is_include=True):
            return self.rules(target, stage, depth + 1)
        if control == "substack" and self._library == "linux" and self._rows(target, is_include=True):
            return (Rule(control, "", substack=self.rules(target, stage, depth + 1)),)
        if control in ("include", "substack") or not target:
            return (Rule("required", "pam_deny"),)  # a line that the library cannot use fails the stage
        name = re.fullmatch(_SYSTEM_MODULE, target)
        module, arguments = name[1] if name else target, tuple(word.strip("[]") for word in words[2:])
        if module in _SEPERMIT and not arguments and not self._split(self._text(_SEPERMIT_USERS) or ""):
            module = "pam_env"  # with nobody listed, it passes as that does
        return (Rule(control, module, arguments, is_trusted=_short_name(target) in self._trusted),)

    def _rows(self, service: str, is_include: bool = False) -> list[list[str]]:
        """An included file that is there has at least one row, to tell it from one that is missing."""
        directories = _DIRECTORIES.get(self._library, _LINUX_DIRECTORIES)
        for path in [service] if service.startswith("/") else [f"{each}/{service}" for each in directories]:
            if service and (text := self._text(path)) is not None:
                return self._split(text) or ([["#"]] if is_include else [])
        has_directory = any(text is not None for path, text in self.texts.items() if path != "/etc/pam.conf")
        if self._library == "linux" and (has_directory or self._text("/etc/pam.d/other") is not None):
            return []  # Linux-PAM reads pam.conf only where there is no pam.d
        rows = self._split(self._text("/etc/pam.conf") or "")
        return [words[1:] for words in rows if words[0].lower() == service and words[1:]]

    def _text(self, path: str) -> str | None:
        if path not in self.texts:
            self.texts[path] = self._read(path)
        return self.texts[path]

    def _split(self, text: str) -> list[list[str]]:
        comment = "#.*" if self._library == "linux" else r"(?m)(?:^|(?<=\s))#.*"
        rows = re.sub(r"\\[ \t]*\n", " ", re.sub(comment, "", text)).split("\n")
        return [words for row in rows if (words := re.findall(r"\[[^\]]*\]|[^ \t\r]+", row))]
