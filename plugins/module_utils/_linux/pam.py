# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Root's list of terminals: whether PAM reads it, and the block that makes it."""

from __future__ import annotations

import glob
import os
import re
import stat
from collections.abc import Iterator
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.text import readable
from .._disk.read import read_file, read_text

LOGIN, SECURETTY = "/etc/pam.d/login", "/etc/securetty"

_BEGIN, _END = b"# BEGIN ttyctl.unix console_hardening\n", b"# END ttyctl.unix console_hardening\n"
# With `requisite`, a module that cannot be loaded would lock out every user.
_RULE = (
    b" [success=ok ignore=ignore user_unknown=ignore module_unknown=ignore default=bad] pam_securetty.so noconsole\n"
)
# The auth line refuses root at the prompt. Only the account line stops root's autologin.
_BLOCK = _BEGIN + b"auth   " + _RULE + b"account" + _RULE + _END
_DEEPEST = 8


class Rule(NamedTuple):
    stage: str  # auth or account
    spares_console: bool


class Pam(NamedTuple):
    login: bytes | None = None
    rules: tuple[Rule, ...] = ()  # of pam_securetty, where its refusal counts
    has_module: bool = True
    securetty: bytes | None = None
    is_securetty_unsafe: bool = False  # the module then allows nothing
    consoles: frozenset[str] = frozenset()

    @property
    def is_list_in_force(self) -> bool:
        return bool(self.rules) and self.has_module and self.securetty is not None

    @property
    def listed(self) -> list[str]:
        return list(filter(None, map(name_on, (self.securetty or b"").splitlines(keepends=True))))

    def admits_root(self, tty: str, stages: tuple[str, ...] = ("auth", "account")) -> bool:
        if not self.is_list_in_force:
            return True
        return all(
            not self.is_securetty_unsafe and (tty in self.listed or (rule.spares_console and tty in self.consoles))
            for rule in self.rules
            if rule.stage in stages
        )


def name_on(row: bytes) -> str:
    """Names match exactly, so nothing but the LF is cut off."""
    return "" if row.startswith(b"#") or not row.strip() else readable(row).rstrip("\n")


def read_pam(consoles: frozenset[str]) -> Pam:
    securetty = read_file(SECURETTY)
    return Pam(
        read_file(LOGIN),
        tuple(_rules("login", ("auth", "account"), 0)),
        any(
            glob.glob(f"{root}/{middle}security/pam_securetty.so")
            for root in ("/lib*", "/usr/lib*")
            for middle in ("", "*-linux-*/")
        ),
        securetty,
        securetty is not None and bool(os.stat(SECURETTY).st_mode & stat.S_IWOTH),
        consoles,
    )


def with_block(state: Pam) -> bytes:
    if state.login is None:
        raise TtysError(f"There is no {LOGIN}, so root's terminals cannot be set. Copy the distribution's file there.")
    if not state.has_module:
        raise TtysError(
            "pam_securetty.so is not installed, so a list of root's terminals would do nothing. Install it."
        )
    rest = re.sub(b"(?ms)^" + re.escape(_BEGIN) + b".*?^" + re.escape(_END), b"", state.login)
    if _BEGIN in rest or _END in rest:
        raise TtysError(f"{LOGIN} has only one of the two marks of ttyctl.unix. Remove what is left of the block.")
    header = re.match(rb"(?:#%PAM-.*\n)?", rest)
    top = header.end() if header else 0
    return rest[:top] + _BLOCK + rest[top:]


def _rules(service: str, stages: tuple[str, ...], depth: int) -> Iterator[Rule]:
    paths = [os.path.join(root, service) for root in ("/etc/pam.d", "/usr/lib/pam.d")]
    text = next((text for text in map(read_text, paths) if text is not None), "") if depth < _DEEPEST else ""
    for row in re.sub("#.*", "", text).replace("\\\n", " ").splitlines():
        words = re.findall(r"\[[^\]]*\]|\S+", row)
        stage = words[0].lower().lstrip("-") if words else ""
        if stage == "@include" and len(words) > 1:
            yield from _rules(words[1], stages, depth + 1)
        elif stage in stages and len(words) > 2:
            control = words[1].lower()
            if control in ("include", "substack"):
                yield from _rules(words[2], (stage,), depth + 1)
            elif words[2].endswith("pam_securetty.so") and re.search("^requi|default=(?:bad|die)", control):
                yield Rule(stage, "noconsole" not in words[3:])
