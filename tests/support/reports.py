"""Reports without a playbook, and the schema that every report of the tests is held to."""

from __future__ import annotations

import json

import jsonschema

from ansible_collections.ttyctl.unix.plugins.module_utils._policy.settings import Settings
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.verdict import conclude
from ansible_collections.ttyctl.unix.plugins.plugin_utils._publish import run_details
from ansible_collections.ttyctl.unix.plugins.plugin_utils._report import report
from ansible_collections.ttyctl.unix.plugins.plugin_utils._results import unchecked
from support.files import ROOT

SCHEMA = json.loads((ROOT / "docs" / "report.schema.json").read_text())
DEFAULTS = Settings()


def check_schema(made):
    jsonschema.validate(made, SCHEMA)
    assert set(made) <= set(SCHEMA["properties"])
    assert all(set(host) <= set(SCHEMA["$defs"]["host"]["properties"]) for host in made["hosts"])
    return made


def make_result(outcome, settings=DEFAULTS, **details):
    return {**unchecked(""), **conclude(outcome, settings), "settings": settings.as_dict(), **details}


def make_report(results, playbook="audit"):
    return check_schema(json.loads(json.dumps(report(results, playbook, run_details(None, ["all"], ["hosts.ini"])))))


def read_report(directory):
    return check_schema(json.loads((directory / "report.json").read_text()))
