# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The console in OpenBSD's boot.conf, read as the loader's cmd.c reads it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from .._base.errors import TtysError
from .console import Console, Files, appended, cannot_follow, rows

BOOT_CONF = "/etc/boot.conf"
# In the loader's order, since a word stands for the first name that it begins.
_COMMANDS = ("boot", "echo", "env", "help", "hexdump", "ls", "machine", "reboot", "set", "stty", "time")
_VARIABLES = ("howto", "device", "tty", "image", "timeout", "db_console")
_LONGEST_LINE = 132
_DEFAULT_SPEED = 9600


class Command(NamedTuple):
    row: int
    name: str  # such as "stty" or "set tty"
    arguments: list[str]


def console(files: Files) -> Console:
    return _console(files.read(BOOT_CONF) or b"")


def set_serial(files: Files, port: int, speed: int) -> dict[str, bytes]:
    old = files.read(BOOT_CONF) or b""
    device, new = f"com{port}", old
    if _console(new).port != port:
        new = _with_terminal(new, device)
    if _console(new).speed != speed:
        commands = list(_commands(new))
        speeds = [each for each in commands if _sets_speed(each, device)]
        if speeds:
            new = _with_argument(new, speeds[-1], 1, str(speed))
        else:
            new = _inserted(new, _terminals(commands)[-1].row, f"stty {device} {speed}")
    if _console(new) != Console(port, speed):
        raise TtysError(f"{BOOT_CONF} would not be read as the task asks. Set the console there by hand.")
    return {} if new == old else {BOOT_CONF: new}


def set_screen(files: Files) -> dict[str, bytes]:
    old = files.read(BOOT_CONF) or b""
    return {} if _console(old).port is None else {BOOT_CONF: _with_terminal(old, "pc0")}


def overrule(files: Files, port: int | None) -> dict[str, bytes]:
    """Where the firmware picks the console, as on arm64, only a `set tty` in the file can stand in the way."""
    old = files.read(BOOT_CONF) or b""
    device = "fb0" if port is None else f"com{port}"
    chosen = [each.arguments[0] for each in _terminals(list(_commands(old)))[-1:]]
    return {} if chosen in ([], [device]) else {BOOT_CONF: _with_terminal(old, device)}


def _commands(data: bytes) -> Iterator[Command]:
    """Up to the one that boots."""
    for number, row in enumerate(rows(data)):
        if len(row) > _LONGEST_LINE:
            raise cannot_follow(BOOT_CONF, number + 1, "the loader stops reading at a line this long")
        words = re.findall(r"[^ \t\n]+", row.decode("latin-1"))
        if not words or words[0].startswith("#"):
            continue
        if b"\r" in row:
            raise cannot_follow(BOOT_CONF, number + 1, "the loader takes the CR for a part of the command")
        name = _completed(words[0], _COMMANDS) or "boot"  # any other word names a kernel
        if name == "set" and len(words) > 1:
            yield Command(number, f"set {_completed(words[1], _VARIABLES)}", words[2:])
        else:
            yield Command(number, name, words[1:])
        if name == "boot":
            return


def _completed(word: str, names: tuple[str, ...]) -> str:
    return next((name for name in names if name.startswith(word)), "")


def _console(data: bytes) -> Console:
    commands = list(_commands(data))
    device = "".join(each.arguments[0] for each in _terminals(commands)[-1:])
    if not re.fullmatch("com[0-9]", device):
        return Console()
    speeds = [re.match("[0-9]*", each.arguments[1]) for each in commands if _sets_speed(each, device)]
    given = [int(digits[0]) for digits in speeds if digits and digits[0]]
    return Console(int(device[3]), given[-1] if given else _DEFAULT_SPEED)


def _terminals(commands: list[Command]) -> list[Command]:
    return [each for each in commands if each.name == "set tty" and len(each.arguments) == 1]


def _sets_speed(command: Command, device: str) -> bool:
    return command.name == "stty" and len(command.arguments) > 1 and command.arguments[0] == device


def _with_terminal(data: bytes, device: str) -> bytes:
    commands = list(_commands(data))
    if terminals := _terminals(commands):
        return _with_argument(data, terminals[-1], 0, device)
    if commands and commands[-1].name == "boot":
        return _inserted(data, commands[-1].row, f"set tty {device}")
    return appended(data, f"set tty {device}".encode())


def _with_argument(data: bytes, command: Command, position: int, text: str) -> bytes:
    lines = rows(data)
    row = lines[command.row]
    word = list(re.finditer(rb"[^ \t\n]+", row))[len(command.name.split()) + position]
    lines[command.row] = row[: word.start()] + text.encode() + row[word.end() :]
    return b"".join(lines)


def _inserted(data: bytes, before_row: int, line: str) -> bytes:
    lines = rows(data)
    return b"".join([*lines[:before_row], f"{line}\n".encode(), *lines[before_row:]])
