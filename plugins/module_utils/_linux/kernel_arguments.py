# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The kernel's arguments: those of this boot, and those that the loader's files hold for the next."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .._machine.files import exists, glob, peek, read_text
from .._machine.interface import Machine
from .systemd.unit_files import split_words

_FILES = {
    "/boot/grub*/grub.cfg": r"(?m)^[ \t]*(?:linux(?:16|efi)?[ \t]+\S+|set[ \t]+kernelopts=\"?)(.*)",
    "/boot/grub*/custom.cfg": r"(?m)^[ \t]*linux(?:16|efi)?[ \t]+\S+(.*)",
    "/boot/grub*/grubenv": r"(?m)^kernelopts=(.*)",
    "/boot/cmdline.txt": r"(?m)^(.+)",  # Raspberry Pi
    "/boot/firmware/cmdline.txt": r"(?m)^(.+)",
    **{f"{root}/loader/entries/*.conf": r"(?m)^[ \t]*options[ \t](.*)" for root in ("/boot", "/efi", "/boot/efi")},
}


class Boot(NamedTuple):
    source: str  # a loader's file; empty for the running system
    arguments: dict[str, str]


def read_boots(machine: Machine) -> Iterator[Boot]:
    """Any entry counts, since the loader's menu offers it."""
    if is_container(machine):  # there systemd takes its own arguments for the kernel's
        yield Boot("", _arguments(peek(machine, "/proc/1/cmdline").split("\0")[1:]))
    else:
        yield Boot("", _arguments(split_words(peek(machine, "/proc/cmdline"))))
    for pattern, entry in _FILES.items():
        for path in glob(machine, pattern):
            text = (read_text(machine, path) or "").replace("\\\n", " ")
            yield from (Boot(path, _arguments(split_words(words))) for words in re.findall(entry, text))


def is_container(machine: Machine) -> bool:
    return exists(machine, "/run/systemd/container")


def _arguments(words: Sequence[str]) -> dict[str, str]:
    """systemd takes - and _ in a name for the same."""
    pairs = (word.partition("=") for word in words)
    return {name.replace("-", "_"): value if has_value else "1" for name, has_value, value in pairs}
