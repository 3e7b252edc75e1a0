from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from support.files import ROOT, as_recorded, json_lines, read
from support.modules import ttys

READING = json_lines(ROOT / "tests" / "cases" / "reading.jsonl")
EDITING = json_lines(ROOT / "tests" / "cases" / "editing.jsonl")


def case_id(case):
    return case["id"]


@pytest.mark.parametrize("case", READING, ids=case_id)
def test_reading(case):
    data = case["text"].encode(case["encoding"])
    expected = {dialect: reading["entries"] for reading in case["readings"] for dialect in reading["dialects"]}
    assert {dialect: as_recorded(read(data, dialect)) for dialect in DIALECTS} == expected


@pytest.mark.parametrize("case", [case for case in EDITING if "after" in case], ids=case_id)
def test_editing(case, make_file):
    path = make_file(case["before"])
    task = {"dialect": case["dialect"], **case["task"]}
    predicted = ttys(path, check_mode=True, **task)
    assert path.read_bytes() == case["before"].encode()

    result = ttys(path, **task)
    assert not result["failed"], result["msg"]
    assert path.read_bytes() == case["after"].encode()
    assert result["changed"] == (case["before"] != case["after"])
    for key in ("changed", "entries", "diff"):
        assert predicted[key] == result[key]

    again = ttys(path, **task)
    assert (again["failed"], again["changed"]) == (False, False)
    assert path.read_bytes() == case["after"].encode()


@pytest.mark.parametrize("case", [case for case in EDITING if "error" in case], ids=case_id)
def test_refused_edit(case, make_file):
    path = make_file(case["before"])
    result = ttys(path, dialect=case["dialect"], **case["task"])
    assert result["failed"]
    for text in case["error"]:
        assert text.lower() in result["msg"].lower()
    assert path.read_bytes() == case["before"].encode()
