from __future__ import annotations

import os

import pytest

from support.files import LOGIN
from support.hosts import GETTYTAB
from support.modules import gettytab


@pytest.fixture
def path(make_file):
    make_file(f"console none unknown off insecure\n{LOGIN}")
    return make_file(GETTYTAB, "gettytab")


def test_the_result_check_mode_and_backup(path):
    task = {"name": "fast", "inherit": "Pc", "capabilities": {"sp": 230400}, "backup": True}
    predicted = gettytab(path, check_mode=True, **task)
    assert (path.read_text(), predicted["written"]) == (GETTYTAB, False)
    result = gettytab(path, **task)
    assert result["capabilities"] == predicted["capabilities"] == {"sp": 230400, "ht": True, "np": True}
    assert (result["names"], result["inherit"], result["dialect"], result["warnings"]) == (
        ["fast"],
        "Pc",
        "freebsd",
        [],
    )
    assert result["diff"]["after"] == predicted["diff"]["after"] == path.read_text()
    assert (os.path.getsize(result["backup_file"]), gettytab(path, **task)["changed"]) == (len(GETTYTAB), False)


@pytest.mark.parametrize(
    ("task", "warnings"),
    [
        ({"name": "default", "capabilities": {"sp": 300}}, []),
        ({"name": "Pc", "capabilities": {"al": "me"}}, ["[autologin]"]),
        ({"name": "al.Pc", "remove_capabilities": ["ht"]}, ["through tc="]),
        ({"name": "al.Pc", "capabilities": {"np": False}}, ["from `default`"]),
    ],
)
def test_what_does_not_take_effect_is_warned_of(path, task, warnings):
    found = gettytab(path, **task)["warnings"]
    assert [part in text for part, text in zip(warnings, found, strict=True)] == [True] * len(warnings)


def test_a_database_is_warned_of_on_every_run(path, make_file):
    make_file("", "gettytab.db")
    assert "cap_mkdb" in gettytab(path, name="Pc")["warnings"][0]


def test_a_class_that_a_line_uses_stays(path):
    path.write_text("x|Pc:\n")
    assert "'ttyv0' (line 2)" in gettytab(path, name="x", state="absent")["msg"]
    assert path.read_text() == "x|Pc:\n"


def test_the_ttys_file_beside_it_tells_the_dialect(path, make_file):
    make_file("ttyC0 a b on\n")
    assert "getty of openbsd has no capability 'al'" in gettytab(path, name="a", capabilities={"al": "me"})["msg"]


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        (b"a:\\\r\n\t:np:\r\n", "CRLF"),
        (b"\xef\xbb\xbf# x\n", "byte-order"),
        (b"a:im=\xfc:\n", "Latin-1"),
        (b"a:np:", "LF"),
    ],
)
def test_a_file_as_people_save_it_keeps_its_bytes(make_file, content, warning):
    path = make_file(content, "gettytab")
    assert warning in gettytab(path, name="new")["warnings"][0]
    assert path.read_bytes().replace(b"new:\n", b"") == content


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a:\n".encode("utf-16"), "UTF-16"),
        (b"a:\0\n", "binary"),
        (b"#" * 2**22 + b"\n", "4 MiB"),
        (b"a\n" * 100_001, "100,000"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(make_file, content, message):
    assert message in gettytab(make_file(content, "gettytab"), name="a")["msg"]


def test_a_missing_file(tmp_path):
    assert "does not exist" in gettytab(tmp_path / "gettytab", name="a")["msg"]
    assert gettytab(tmp_path / "gettytab", name="a", state="absent")["changed"] is False
