"""The file trees of tests/cases/trees.jsonl. Those of a playbook go through the role's module and the report."""

from __future__ import annotations

import json

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._policy.settings import VARIABLES
from support.files import ROOT, json_lines, read
from support.images import lay_out_case, snapshot
from support.modules import run
from support.reports import make_report

TREES = json_lines(ROOT / "tests" / "cases" / "trees.jsonl")


def run_case(case):
    arguments = dict(case["args"])
    path = arguments.pop("path", None)
    if case["run"] not in ("audit", "harden"):
        return run(case["run"], path, **arguments)
    # As the action plugin does, which hands on only the variables that the role has.
    names = [f"console_hardening_{option}" for option in arguments]
    arguments = {**{key: arguments[key] for key in arguments.keys() & VARIABLES}, "variable_names": names}
    answer = run("_console_hardening", path, check_mode=case["run"] == "audit", today="2026-06-15", **arguments)
    result = {**answer["result"], "unreachable": False, "may_have_changed": False}
    return {**answer, **result, "passes": make_report({"host": result}, case["run"])["passed"]}


@pytest.mark.parametrize("case", TREES, ids=lambda case: case["id"])
def test_tree(case, tmp_path):
    root, outside = tmp_path / "root", tmp_path / "outside"
    case = lay_out_case(case, root, outside)
    before, around = snapshot(root), snapshot(outside)

    def text(name):
        return (root / name.lstrip("/")).read_bytes().decode()

    result = run_case(case)
    ids = {finding["id"] for finding in result.get("findings", ())}
    messages = json.dumps([result.get(key) for key in ("msg", "reason", "warnings", "findings")]).lower()
    # A task may refuse what it cannot do, if it leaves the files as they are.
    assert result["failed"] == ("fails" in case) or ("same" in case and snapshot(root) == before), messages
    assert case.get("fails", "").lower() in result.get("msg", "").lower()
    assert "fails" not in case or snapshot(root) == before
    assert "raises" not in case or ids & set(case["raises"])
    assert not ids & set(case.get("never", ()))
    assert all(result[key] == case[key] for key in ("verdict", "passes") if key in case), messages
    assert case.get("warns", "").lower() in " ".join(result["warnings"]).lower()
    assert case.get("says", "").lower() in messages
    assert case.get("never_says", "\0").lower() not in messages
    assert all(part in text(name) for name, part in case.get("has", {}).items())
    assert not any(part in text(name) for name, part in case.get("lacks", {}).items())
    assert all(text(name).startswith(part) for name, part in case.get("starts", {}).items())
    assert all(text(name) == case["tree"][name] for name in case.get("same", ()))
    if "on" in case:
        assert {entry["name"] for entry in read(text("etc/ttys"), "freebsd") if entry["state"] != "off"} >= {
            *case["on"]
        }

    after = snapshot(root)
    assert case["run"] == "audit" or not run_case(case)["changed"]
    assert (snapshot(root), snapshot(outside)) == (after, around)
