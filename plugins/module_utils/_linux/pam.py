# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Root's list of terminals, PAM's rules for login, and the block that makes those heed the list."""

from __future__ import annotations

import posixpath
import re
import stat
from collections.abc import Collection, Mapping
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.text import readable
from .._login.pam.files import Stack, read_stack
from .._login.rules import LoginTty
from .._machine.files import glob, read_file
from .._machine.interface import Machine

LOGIN, SECURETTY = "/etc/pam.d/login", "/etc/securetty"

_BEGIN, _END = b"# BEGIN ttyctl.unix console_hardening\n", b"# END ttyctl.unix console_hardening\n"
_OUR_BLOCK = re.compile(b"(?ms)^" + re.escape(_BEGIN) + b".*?^" + re.escape(_END))
# The block may only ever refuse. success=ok would count as an authentication, and with `requisite` a module that
# cannot be loaded would lock out every user.
_CONTROL = b"success=ignore ignore=ignore user_unknown=ignore module_unknown=ignore"
_AUTH = b"auth    [%s default=bad] pam_securetty.so noconsole\n" % _CONTROL
# Only this line stops root's autologin. service_err is the answer to a service that has no terminal at all.
_ACCOUNT = b"account [%s service_err=ignore default=bad] pam_securetty.so noconsole\n" % _CONTROL
# The list takes no pattern, so on a pseudo-terminal its rule is jumped over.
_UNLESS_PSEUDO = b" [success=1 default=ignore] pam_succeed_if.so quiet tty =~ *pts/*\n"
BLOCK = _BEGIN + _AUTH + _ACCOUNT + _END
BLOCK_SPARING_PTS = _BEGIN + b"auth   " + _UNLESS_PSEUDO + _AUTH + b"account" + _UNLESS_PSEUDO + _ACCOUNT + _END
_PACKAGED_LOGINS = ("/usr/lib/pam.d/login", "/usr/etc/pam.d/login")
_MODULE_DIRECTORIES = (
    "/lib*/security",
    "/lib*/*-linux-*/security",
    "/usr/lib*/security",
    "/usr/lib*/*-linux-*/security",
)


class Pam(NamedTuple):
    login: bytes | None
    stack: Stack
    modules: frozenset[str]  # those that are installed
    securetty: bytes | None = None
    is_securetty_unsafe: bool = False  # the module then allows nothing
    packaged_login: tuple[str, bytes] | None = None  # the path and text of what counts while LOGIN is missing

    @property
    def listed(self) -> list[str]:
        return list(filter(None, map(name_on, (self.securetty or b"").splitlines(keepends=True))))

    @property
    def has_unsafe_block(self) -> bool:
        """The one that release 1.1 wrote."""
        return any(b"success=ok" in block for block in _OUR_BLOCK.findall(self.login or b""))

    def has_module(self, name: str) -> bool:
        """If we do not find where the modules are, any may be there."""
        return name in self.modules or not self.modules or "/" in name

    def tty(self, name: str, is_console: bool) -> LoginTty:
        if self.is_securetty_unsafe:
            return LoginTty(name, is_listed=False)
        return LoginTty(name, is_listed=self.securetty is None or name in self.listed, is_console=is_console)


def name_on(row: bytes) -> str:
    """Names match exactly, so nothing but the LF is cut off."""
    return "" if row.startswith(b"#") or not row.strip() else readable(row).rstrip("\n")


def read_pam(machine: Machine, trusted: Collection[str] = (), planned: Mapping[str, bytes] | None = None) -> Pam:
    """As it is, or as it will be with the planned files."""

    def read(path: str) -> bytes | None:
        return planned[path] if planned and path in planned else read_file(machine, path)

    def read_as_text(path: str) -> str | None:
        data = read(path)
        return None if data is None else readable(data)

    status = machine.stat(SECURETTY)
    libraries = [path for directory in _MODULE_DIRECTORIES for path in glob(machine, f"{directory}/pam_*.so")]
    login = read(LOGIN)
    packaged = [(path, data) for path in _PACKAGED_LOGINS if login is None and (data := read(path)) is not None]
    return Pam(
        login=login,
        stack=read_stack("linux", read_as_text, trusted=trusted),
        modules=frozenset(posixpath.basename(path)[: -len(".so")] for path in libraries),
        securetty=read(SECURETTY),
        is_securetty_unsafe=status is not None and bool(status.mode & stat.S_IWOTH),
        packaged_login=packaged[0] if packaged else None,
    )


def with_block(state: Pam, block: bytes) -> bytes:
    if state.login is not None:
        rest = rules = _OUR_BLOCK.sub(b"", state.login)
    elif state.packaged_login:
        path, rules = state.packaged_login
        rest = _including(path, rules)
    else:
        raise TtysError(f"There is no {LOGIN}, so root's terminals cannot be set. Copy the distribution's file there.")
    if _BEGIN in rest or _END in rest:
        raise TtysError(f"{LOGIN} has only one of the two marks of ttyctl.unix. Remove what is left of the block.")
    # A stage without rules falls back to `other`, and a rule of ours would end that.
    if not all(_has_stage(rules, stage) for stage in (b"auth", b"account")):
        raise TtysError(f"{LOGIN} leaves its auth or account rules to `other`. Include those there by name first.")
    header = re.match(rb"(?:#%PAM-.*\n)?", rest)
    top = header.end() if header else 0
    return rest[:top] + block + rest[top:]


def _including(path: str, rules: bytes) -> bytes:
    """A copy would hide the package's later changes."""
    stages = [stage for stage in (b"auth", b"account", b"password", b"session") if _has_stage(rules, stage)]
    return b"#%PAM-1.0\n" + b"".join(b"%s include %s\n" % (stage, path.encode()) for stage in stages)


def _has_stage(rules: bytes, stage: bytes) -> bool:
    return bool(re.search(rb"(?mi)^[ \t]*(?:-?%s|@include)[ \t]" % stage, rules))


def with_safe_block(state: Pam) -> bytes:
    return _OUR_BLOCK.sub(lambda _old: BLOCK, state.login or b"")
