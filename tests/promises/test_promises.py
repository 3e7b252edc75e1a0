"""Each folder beside this file records what a release offered. Later commits may add to it, and take nothing away."""

from __future__ import annotations

import json
from pathlib import Path

import pytest

from support.offer import PARTS

RELEASES = sorted(path for path in Path(__file__).parent.glob("[0-9]*"))
# What a release got wrong, and the changelog says so.
CORRECTED = {
    "/audit/hosts/missing/problem",  # a path that does not exist passed the audit
}


def differences(promised, now, where=""):
    if isinstance(promised, dict) and isinstance(now, dict):
        for key, value in promised.items():
            yield from differences(value, now[key], f"{where}/{key}") if key in now else [f"{where}/{key}"]
    elif isinstance(promised, list) and isinstance(now, list) and len(promised) == len(now):
        for position, pair in enumerate(zip(promised, now)):
            yield from differences(*pair, f"{where}/{position}")
    elif (type(promised), promised) != (type(now), now):
        yield where


@pytest.mark.parametrize("part", PARTS)
def test_what_a_release_offered_is_still_offered(part, tmp_path):
    now = json.loads(json.dumps(PARTS[part](tmp_path)))
    assert RELEASES
    for release in RELEASES:
        promised = json.loads((release / f"{part}.json").read_text())
        assert set(differences(promised, now)) - CORRECTED == set(), release.name


def test_a_loss_is_noticed_and_an_addition_is_not():
    promised = {"kept": [{"a": 1}], "lost": 1, "retyped": True}
    assert list(differences(promised, {"kept": [{"a": 1, "b": 2}], "retyped": 1, "new": 1})) == ["/lost", "/retyped"]
