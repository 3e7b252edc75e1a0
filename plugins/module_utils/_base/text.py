# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Which bytes we accept as a ttys file, and how they become text."""

from __future__ import annotations

import re

from .errors import TtysError

MOST_BYTES = 4 * 1024 * 1024

_AS_LATIN_1 = {0xDC00 + byte: byte for byte in range(0x80, 0x100)}


def exact_text(data: bytes) -> str:
    """Text that still tells every byte apart. Not fit for a result."""
    return data.decode("utf-8", "surrogateescape")


def valid_text(text: str) -> str:
    """Text fit for a result: a byte that is not UTF-8 is taken as Latin-1."""
    return text if text.isascii() else text.translate(_AS_LATIN_1)


def readable(data: bytes) -> str:
    return valid_text(exact_text(data))


def check_size(size: int, source: str) -> None:
    if size > MOST_BYTES:
        raise TtysError(f"{source} is over the limit of 4 MiB. Check that it is the right file, or shorten it.")


def check_content(data: bytes, source: str) -> None:
    """Refuse what cannot be a ttys file."""
    check_size(len(data), source)
    encoding = wide_encoding(data)
    if encoding:
        raise TtysError(
            f"{source} is {encoding}, which the system cannot read. Convert it: iconv -f {encoding} -t UTF-8."
        )
    if b"\0" in data:
        line = data.count(b"\n", 0, data.index(b"\0")) + 1
        raise TtysError(
            f"{source} is binary: line {line} has a NUL byte. Check that it is the right file, or restore it."
        )
    if data.startswith(b"$ANSIBLE_VAULT;"):
        raise TtysError(f"{source} is encrypted with ansible-vault. Decrypt it, or read it with the ttys lookup.")
    # Read as entries, such a file would hand its hashes to the controller.
    if b"root:" in data and re.search(rb"(?m)^root:[^:\s]*:\d*:", data):
        raise TtysError(f"{source} is a password file. Check the path.")


def wide_encoding(data: bytes) -> str | None:
    if data.startswith((b"\xff\xfe\0\0", b"\0\0\xfe\xff")):
        return "UTF-32"
    if data.startswith((b"\xff\xfe", b"\xfe\xff")):
        return "UTF-16"
    even, odd = data[0:16:2], data[1:16:2]
    if odd and all(even) and not any(odd):
        return "UTF-16LE"
    if odd and all(odd) and not any(even):
        return "UTF-16BE"
    return None
