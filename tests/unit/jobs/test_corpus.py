from __future__ import annotations

from pathlib import Path

import pytest

from support.files import as_recorded, findings, json_lines, read
from support.modules import ttys

STOCK = (
    "freebsd/stock-14.ttys",
    "netbsd/stock-amd64.ttys",
    "netbsd/stock-amiga.ttys",
    "openbsd/stock-amd64.ttys",
    "dragonfly/stock-x86_64.ttys",
    "macos/stock-current.ttys",
    "macos/stock-2001.ttys",
)


def pytest_generate_tests(metafunc):
    folder = metafunc.config.getoption("--corpus")
    if not folder:
        metafunc.parametrize("real", [pytest.param(None, marks=pytest.mark.skip(reason="no --corpus given"))])
        return
    files = [
        {**row, "data": Path(folder, row["file"]).read_bytes()} for row in json_lines(Path(folder, "expected.jsonl"))
    ]
    if metafunc.function is test_a_stock_file_raises_no_syntax_finding:
        files = [{row["file"]: row for row in files}[name] for name in STOCK]
    metafunc.parametrize("real", files, ids=[row["file"] for row in files])


def test_it_reads_as_its_system_reads_it(real):
    assert as_recorded(read(real["data"], real["dialect"])) == real["entries"]


def test_a_stock_file_raises_no_syntax_finding(real):
    assert findings(real["data"], real["dialect"]) == []


def test_it_is_hardened_without_naming_the_dialect(real, make_file):
    path = make_file(real["data"])
    assert not ttys(path, match=["*"], secure=False)["failed"]
    new = path.read_bytes()

    assert read(new, real["dialect"]) == [
        {**entry, "secure": False, "flags": [flag for flag in entry["flags"] if flag != "secure"]}
        for entry in read(real["data"], real["dialect"])
    ]
    own_words = {b"secure", b"insecure"} if real["dialect"].startswith(("freebsd", "dragonfly")) else {b"secure"}
    for old_line, new_line in zip(real["data"].split(b"\n"), new.split(b"\n"), strict=True):
        old_words, new_words = (
            [word for word in line.split() if word not in own_words] for line in (old_line, new_line)
        )
        assert old_words == new_words
        assert old_line == new_line or not old_line.lstrip().startswith(b"#")
    assert not ttys(path, match=["*"], secure=False)["changed"]


def test_it_takes_its_own_entries(real, make_file):
    result = ttys(make_file(real["data"]), entries=read(real["data"], real["dialect"]))
    assert (result["failed"], result["changed"]) == (False, False)


def test_its_system_is_recognised(real, make_file):
    family = {"freebsd9": "freebsd", "dragonfly": "freebsd"}
    if "sparc64-2002" in real["file"]:
        family["openbsd"] = "glibc"  # no name or word in it is OpenBSD's alone
    guessed = ttys(make_file(real["data"]), match=[])["dialect"]
    assert family.get(guessed, guessed) == family.get(real["dialect"], real["dialect"])
