from __future__ import annotations

from ansible_collections.ttyctl.unix.plugins.filter._report import report

OPEN = {"id": "single-user-open", "severity": "error", "line": 1, "name": "console", "message": "Mend it."}


def test_format_version_1():
    """Users store this file. A key may be added; none may go or change its meaning."""
    diff = {"before_header": "/etc/ttys", "after_header": "/etc/ttys", "before": "a\rb\nc", "after": "a\rb\nc\n"}
    result = {
        "status": "drift",
        "reason": None,
        "unreachable": False,
        "dialect": "freebsd",
        "findings": [OPEN],
        "diff": diff,
    }
    made = report({"web1": result}, "audit", "error")
    assert made.pop("generated").endswith("Z")
    assert made == {
        "format_version": 1,
        "playbook": "audit",
        "fail_on": "error",
        "passed": False,
        "summary": ["0 of 1 hosts passed: 1 drift", "web1: drift, single-user-open"],
        "counts": {"failed": 0, "unreachable": 0, "drift": 1, "changed": 0, "compliant": 0, "not_applicable": 0},
        "findings": [{"id": "single-user-open", "severity": "error", "hosts": 1}],
        "hosts": [
            {
                "host": "web1",
                "status": "drift",
                "reason": None,
                "dialect": "freebsd",
                "findings": [OPEN],
                "diff": "--- /etc/ttys\n+++ /etc/ttys\n@@ -1,2 +1,2 @@\n a\rb\n-c\n\\ No newline at end of file\n+c\n",
                "problem": "drift, single-user-open",
            }
        ],
    }


def test_findings_count_on_an_appliance_but_not_where_the_file_has_no_effect():
    results = {
        reason: {"status": "not_applicable", "findings": [OPEN, {**OPEN, "id": reason, "severity": "warning"}]}
        for reason in ("no-effect", "managed-by-appliance")
    }
    problems = [(host["host"], host["problem"]) for host in report(results, "audit", "error")["hosts"]]
    assert problems == [("managed-by-appliance", "single-user-open"), ("no-effect", None)]
    assert report(results, "harden", "error")["passed"]


def test_the_summary_stays_short():
    summary = report({f"host{number}": {"status": "drift"} for number in range(1000)}, "audit", "error")["summary"]
    assert (len(summary), summary[-1]) == (12, "and 990 more")
