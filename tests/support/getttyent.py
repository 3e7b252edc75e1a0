"""Print, as JSON, what this system's own getttyent(3) reads from /etc/ttys. Strings are Latin-1, to keep every byte."""

from __future__ import annotations

import ctypes
import json
import sys

FLAGS = {"on": 0x01, "secure": 0x02}
TEXTS = ["name", "command", "type", "window"]
if sys.platform.startswith("freebsd"):
    FLAGS.update(dialup=0x04, network=0x08)
    TEXTS.append("group")
elif sys.platform.startswith(("netbsd", "openbsd")):
    FLAGS.update(local=0x04, rtscts=0x08)


class Ttyent(ctypes.Structure):
    """glibc's ends before `group`."""

    _fields_ = (
        ("name", ctypes.c_char_p),
        ("command", ctypes.c_char_p),
        ("type", ctypes.c_char_p),
        ("status", ctypes.c_int),
        ("window", ctypes.c_char_p),
        ("comment", ctypes.c_char_p),
        ("group", ctypes.c_char_p),
    )


def read_all():
    libc = ctypes.CDLL(None)
    libc.getttyent.restype = ctypes.POINTER(Ttyent)
    found = []
    while pointer := libc.getttyent():
        entry = pointer.contents
        texts = {key: (getattr(entry, key) or b"").decode("latin-1") for key in TEXTS}
        found.append({**texts, **{key: bool(entry.status & bit) for key, bit in FLAGS.items()}})
    libc.endttyent()
    return found


if __name__ == "__main__":
    print(json.dumps(read_all()))
