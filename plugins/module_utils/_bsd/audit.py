# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Audit findings that hold for any ttys file: from its entries, its mode and the files beside it."""

from __future__ import annotations

import os
import re
import stat
from collections.abc import Iterator

from .._base.errors import TtysError, shown
from .._base.findings import Finding
from .._base.text import readable
from .._disk.read import cause, open_regular, read_file
from .._gettytab.classes import Gettytab
from .._ttys.dialects import Dialect
from .._ttys.entries import Entry, entries, first_named
from .._ttys.parser import Line
from .host import Host

_SHORTEST_HASH = 13  # traditional DES
_LONGEST_PASSWD_LINE = 65536


def audit_file(host: Host, path: str, lines: list[Line], dialect: Dialect) -> Iterator[Finding]:
    is_own = host.owns(path)
    directory = os.path.dirname(host.ttys_path if is_own else path)
    console = first_named("console", lines)
    running = [entry for entry in entries(lines) if entry.can_run]
    yield from _single_user(console, lines)
    yield from _root_password(
        os.path.join(directory, "master.passwd"), console, must_exist=is_own and host.system.is_bsd
    )
    yield from _root_logins(running, lines)
    yield from _getty_classes(os.path.join(directory, "gettytab"), running, dialect)
    if not any(entry.can_start_login for entry in running):
        message = "No line could start a login, so a broken network leaves no way in. Turn a getty line on."
        yield Finding("no-login-line", "warning", None, None, message)
    yield from _permissions(path, "error" if is_own else "warning")


def _single_user(console: Entry | None, lines: list[Line]) -> Iterator[Finding]:
    effect = "so single-user mode gives a root shell without a password"
    if console is None:
        is_commented = any(re.search(rb"(?m)^[ \t]*#[ \t]*console[ \t]+(?:none|\")", line.raw) for line in lines)
        why = "The console line is commented out" if is_commented else "The system reads no console entry"
        yield Finding(
            "single-user-open",
            "error",
            None,
            "console",
            f"{why}, {effect}. Add one with command: none and secure: false.",
        )
    elif console.settings.secure:
        yield Finding(
            "single-user-open",
            "error",
            console.line,
            "console",
            f"console is secure, {effect}. Set secure: false on it.",
        )


def _root_password(path: str, console: Entry | None, must_exist: bool) -> Iterator[Finding]:
    try:
        state = _password_state(path)
    except TtysError as error:
        yield Finding("not-checked", "warning", None, None, f"Root's password was not checked. {error}")
        return
    if state == "missing":
        # A lone copy of a ttys file has no password to go with it.
        message = f"Root's password was not checked: there is no {path}. Check it on the host that uses this file."
        yield Finding("not-checked", "warning" if must_exist else "info", None, None, message)
    elif state == "empty":
        message = (
            "Root's password is empty, so single-user mode asks for none, whatever console says. Set one: passwd root."
        )
        yield Finding("root-password-empty", "error", None, None, message)
    elif state == "locked":
        asks = console is not None and not console.settings.secure
        effect = (
            "and single-user mode asks for it: nobody can get in"
            if asks
            else "so making console insecure would shut single-user mode for everyone"
        )
        yield Finding(
            "root-password-locked", "warning", None, None, f"Root's password is locked, {effect}. Set one: passwd root."
        )


def _password_state(path: str) -> str:
    """One of missing, empty, locked and set. The hash goes no further than this function."""
    file = open_regular(path)
    if file is None:
        return "missing"
    try:
        with file:
            while line := file.readline(_LONGEST_PASSWD_LINE):
                if line.startswith(b"root:") and line.count(b":") > 1:
                    hashed = line.split(b":")[1]
                    is_locked = hashed[:1] in b"*!" or (hashed[:1] != b"$" and len(hashed) < _SHORTEST_HASH)
                    return "empty" if not hashed else "locked" if is_locked else "set"
    except OSError as error:
        raise TtysError(f"Cannot read {path}: {cause(error)}") from None
    raise TtysError(f"{path} has no entry for root. Mend it with vipw.")


def _root_logins(running: list[Entry], lines: list[Line]) -> Iterator[Finding]:
    first_is_secure: dict[str, bool] = {}
    for entry in entries(lines):
        first_is_secure.setdefault(entry.name, entry.settings.secure)
    for entry in running:
        if first_is_secure[entry.name] and entry.can_start_login:
            is_dialup = "dialup" in (entry.settings.type, entry.settings.type_flag, *entry.settings.flags)
            where = f"the dial-up line {shown(entry.name)}" if is_dialup else shown(entry.name)
            message = f"Root may log in on {where}. To allow only su, set secure: false on it."
            yield Finding("root-login", "warning" if is_dialup else "info", entry.line, entry.name, message)


def _getty_classes(path: str, running: list[Entry], dialect: Dialect) -> Iterator[Finding]:
    gettys = [(entry, argv) for entry in running if os.path.basename((argv := entry.argv(dialect))[0]) == "getty"]
    if not gettys:
        return
    try:
        data = read_file(path)
    except TtysError as error:
        yield Finding("not-checked", "warning", None, None, f"Autologin was not checked. {error}")
        return
    if data is None:
        message = f"Autologin was not checked: there is no {path}. Check it on the host that uses this file."
        yield Finding("not-checked", "info", None, None, message)
        return
    gettytab = Gettytab(readable(data))
    for entry, argv in gettys:
        name = argv[1] if len(argv) > 1 else "default"
        if user := gettytab.autologin(name):
            message = (
                f"The class {shown(name)} logs {shown(user)} in on {shown(entry.name)} without a password. "
                f"Choose another class, or remove al= from {path}."
            )
            yield Finding("autologin", "error", entry.line, entry.name, message)
        if fault := gettytab.fault(name):
            message = f"The class {shown(name)} in {path} {fault}, so getty may use the wrong speed. Mend or change it."
            yield Finding("unknown-getty-class", "warning", entry.line, entry.name, message)


def _permissions(path: str, severity: str) -> Iterator[Finding]:
    target = os.path.realpath(path)
    # Whoever can write the directory can replace the file, unless the sticky bit forbids it.
    for candidate in (target, os.path.dirname(target)):
        status = os.stat(candidate)
        is_shielded = stat.S_ISDIR(status.st_mode) and status.st_mode & stat.S_ISVTX
        if status.st_uid != 0 or (status.st_mode & (stat.S_IWGRP | stat.S_IWOTH) and not is_shielded):
            message = (
                f"Someone other than root can write {candidate} (owner {status.st_uid}, "
                f"mode {stat.S_IMODE(status.st_mode):04o}), and init runs the file's commands as root. "
                "Use chown root and chmod go-w."
            )
            yield Finding("unsafe-permissions", severity, None, None, message)
            return
