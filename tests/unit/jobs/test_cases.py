from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from support.files import ROOT, as_recorded, json_lines, read
from support.modules import ttys, ttys_info

READING = json_lines(ROOT / "tests" / "cases" / "reading.jsonl")
EDITING = json_lines(ROOT / "tests" / "cases" / "editing.jsonl")
LOGINS = json_lines(ROOT / "tests" / "cases" / "logins.jsonl")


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


def lay_out(case, make_file):
    return {name: make_file(text, name) for name, text in case["files"].items()}["ttys"]


@pytest.mark.parametrize("case", [case for case in LOGINS if "task" not in case], ids=case_id)
def test_who_gets_in(case, make_file):
    found = ttys_info(lay_out(case, make_file), dialect=case["dialect"])["findings"]
    ids = {finding["id"] for finding in found}
    assert "raises" not in case or ids & set(case["raises"])
    assert not ids & set(case.get("never", ()))
    assert not [finding for finding in found if case.get("never_says", "\0") in finding["message"]]


@pytest.mark.parametrize("case", [case for case in LOGINS if "task" in case], ids=case_id)
def test_a_task_on_a_small_host(case, make_file):
    path = lay_out(case, make_file)
    result = ttys(path, dialect=case["dialect"], **case["task"])
    assert result["failed"] == ("fails" in case) == (path.read_text() == case["files"]["ttys"])
    assert case.get("fails", "").lower() in result.get("msg", "").lower()
    assert case.get("warns", "").lower() in " ".join(result["warnings"]).lower()
    assert case.get("writes", "") in path.read_text()
