from __future__ import annotations

import json
import platform
import random
import sys

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support import laws
from support.namespaces import in_namespace

# Runs with an empty, private /etc.
READER = """
import json, os, sys
from support.getttyent import read_all
assert os.path.ismount("/etc") and not os.listdir("/etc")
for text in json.load(sys.stdin):
    with open("/etc/ttys", "wb") as file:
        file.write(text.encode("latin-1"))
    print(json.dumps(read_all()))
"""


def generated_files():
    chance = random.Random(1)
    pieces = [*laws.FRAGMENTS, *[b" ", b"\t", b" on", b" secure", b"\n"] * 6]
    for _round in range(2000):
        yield laws.make_file(chance.choice)
        yield b"".join(chance.choices(pieces, k=chance.randint(1, 30)))


def our_reading(data):
    for line in parse(data, DIALECTS["glibc"]):
        if (settings := line.settings) and not line.skipped:
            texts = {
                "name": line.name,
                "command": settings.command,
                "type": settings.type,
                "window": settings.get("window="),
            }
            latin_1 = {key: text.encode("utf-8", "surrogateescape").decode("latin-1") for key, text in texts.items()}
            yield {**latin_1, "on": settings.state == "on", "secure": settings.secure}


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="the C library here is not glibc")
def test_the_glibc_dialect_reads_as_the_installed_glibc():
    files = list(generated_files())
    texts = json.dumps([data.decode("latin-1") for data in files])
    output = in_namespace('mount -t tmpfs none /etc; exec "$@"', sys.executable, "-c", READER, input=texts)
    readings = [json.loads(line) for line in output.splitlines()]
    assert sum(map(len, readings)) > 5000
    for data, reading in zip(files, readings, strict=True):
        assert list(our_reading(data)) == reading, data
