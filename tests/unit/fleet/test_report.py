from __future__ import annotations

import json

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.findings import Finding
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.outcome import Outcome
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.settings import Settings
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.verdict import drift
from ansible_collections.ttyctl.unix.plugins.plugin_utils._causes import failure_message
from ansible_collections.ttyctl.unix.plugins.plugin_utils._page import page
from support.files import ROOT
from support.reports import check_schema, make_report, make_result

OPEN = Finding("single-user-open", "error", 1, "console", "Mend it.")


def test_format_version_1():
    """Users store this file. A key may be added; none may go or change its meaning."""
    diff = {"before_header": "/etc/ttys", "after_header": "/etc/ttys", "before": "a\rb\nc", "after": "a\rb\nc\n"}
    made = make_report(
        {"web1": make_result(Outcome([OPEN], [drift("console", 1, "more")]), dialect="freebsd", diffs=[diff])}
    )
    assert made["generated"].endswith("Z")
    released = {
        "format_version": 1,
        "playbook": "audit",
        "fail_on": "error",
        "passed": False,
        "counts": {"failed": 0, "unreachable": 0, "drift": 1, "changed": 0, "compliant": 0, "not_applicable": 0},
        "findings": [{"id": "single-user-open", "severity": "error", "hosts": 1}],
    }
    released_host = {
        "host": "web1",
        "status": "drift",
        "reason": None,
        "dialect": "freebsd",
        "findings": [OPEN.as_dict()],
        "diff": "--- /etc/ttys\n+++ /etc/ttys\n@@ -1,2 +1,2 @@\n a\rb\n-c\n\\ No newline at end of file\n+c\n",
        "problem": "drift, single-user-open",
    }
    assert {key: made[key] for key in released} == released
    assert {key: made["hosts"][0][key] for key in released_host} == released_host
    assert made["summary"][0] == "0 of 1 hosts passed: 1 not_hardened"
    assert failure_message(made["hosts"][0]) == "web1 is not hardened.\nconsole (line 1): Mend it. [single-user-open]"


def test_findings_count_on_an_appliance_but_not_where_the_file_has_no_effect():
    results = {
        reason: make_result(Outcome([OPEN, OPEN._replace(id=reason, severity="warning")], exemption=reason))
        for reason in ("no-effect", "managed-by-appliance")
    }
    problems = [(host["host"], host["problem"]) for host in make_report(results)["hosts"]]
    assert problems == [("managed-by-appliance", "single-user-open"), ("no-effect", None)]
    assert make_report(results, "harden")["passed"]


def test_the_summary_names_every_host_and_stays_short():
    summary = make_report({f"host{number}": make_result(Outcome([OPEN])) for number in range(1000)}, "harden")[
        "summary"
    ]
    assert (len(summary), summary[0], summary[2].count("host")) == (
        3,
        "0 of 1000 hosts passed: 1000 not_hardened",
        1000,
    )


def test_the_summary_counts_verdicts_and_not_statuses():
    results = {
        "failed": make_result(Outcome(failures=["No."], is_checked=False)),
        "changed": make_result(Outcome(acted=True)),
        "compliant": make_result(Outcome()),
    }
    assert make_report(results, "harden")["summary"][0] == "2 of 3 hosts passed: 1 unknown, 2 hardened"


@pytest.mark.parametrize(
    ("playbook", "outcome", "words"),
    [
        ("audit", Outcome(), "Passed."),
        ("audit", Outcome([OPEN]), "Failed."),
        ("harden", Outcome([OPEN]), "The run finished, but not every host passes."),
        ("harden", Outcome(failures=["No."]), "The run failed."),
    ],
)
def test_the_page_begins_with_the_result(playbook, outcome, words):
    text = page(make_report({"host": make_result(outcome)}, playbook))
    assert (f"<b>{words}</b>" in text, "Only a file" in text) == (True, False)


def test_each_host_keeps_its_own_threshold():
    results = {
        level: make_result(Outcome([OPEN._replace(severity="warning")]), Settings(fail_on=level))
        for level in ("error", "warning")
    }
    assert {host["host"]: host["verdict"] for host in make_report(results)["hosts"]} == {
        "error": "hardened",
        "warning": "not_hardened",
    }


@pytest.mark.parametrize("release", ["1.0.0", "1.1.0", "1.2.0", "1.3.0"])
def test_the_schema_takes_a_released_report_and_not_a_broken_one(release):
    released = json.loads((ROOT / "tests" / "promises" / release / "report.json").read_text())
    check_schema(released)
    released["hosts"][0]["verdict"] = "fine"
    with pytest.raises(Exception, match="'fine' is not one of"):
        check_schema(released)
