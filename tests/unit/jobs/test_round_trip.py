"""Entries as the plugins return them, given back to the module and the role."""

from __future__ import annotations

import pytest

from support.files import FREEBSD, LOGIN, ROOT, json_lines, read
from support.modules import ttys, ttys_info

READINGS = json_lines(ROOT / "tests" / "cases" / "reading.jsonl")


def entry_of(name, content=FREEBSD):
    return next(entry for entry in read(content, "freebsd") if entry["name"] == name)


def test_every_recorded_file_takes_its_own_entries(make_file):
    for case in READINGS:
        path = make_file(case["text"].encode(case["encoding"]))
        for dialect in (reading["dialects"][0] for reading in case["readings"]):
            own = ttys_info(path, dialect=dialect)["entries"]
            result = ttys(path, dialect=dialect, entries=own)
            assert (result["failed"], result["changed"], result["entries"]) == (False, False, own), case["id"]


def test_enabled_is_every_state_but_off():
    found = {(entry["state"], entry["enabled"]) for entry in read(FREEBSD + b"t a b on\n", "freebsd")}
    assert found == {("off", False), ("on", True), ("onifexists", True), ("onifconsole", True)}


def test_a_changed_entry_is_applied_whatever_its_line_says(make_file):
    path = make_file(FREEBSD)
    wanted = {**entry_of("ttyv1"), "state": "off", "enabled": False, "group": "desk"}
    assert ttys(path, entries=[{**wanted, "line": 1}])["entries"] == [wanted]


def test_an_entry_takes_an_earlier_item_back(make_file):
    path = make_file(FREEBSD)
    ttys(path, entries=[{"match": ["ttyv*"], "state": "off"}, entry_of("ttyv1")])
    assert [entry_of(name, path.read_bytes())["state"] for name in ("ttyv1", "ttyv2")] == ["onifexists", "off"]


@pytest.mark.parametrize("change", [{"enabled": False}, {"state": "off"}, {"state": "present"}])
def test_enabled_that_disagrees_says_to_use_state(make_file, change):
    path = make_file(FREEBSD)
    assert "Use state" in ttys(path, entries=[{**entry_of("ttyv1"), **change}])["msg"]
    assert path.read_bytes() == FREEBSD


def test_the_role_takes_entries_too(make_image):
    image = make_image()
    assert image.role(entries=[entry_of("ttyv0", LOGIN)])["status"] == "changed"
    assert entry_of("ttyv0", image["etc/ttys"])["state"] == "on"
