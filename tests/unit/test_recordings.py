"""What real FreeBSD, NetBSD and OpenBSD kernels answered, beside what knock.py then met at their terminals."""

from __future__ import annotations

import base64
import re
import zlib

import pytest
import yaml

from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot.command import read_answers
from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot.machine import Snapshot
from support.files import ROOT, json_lines
from support.recording import Replay, audit, summary, without_secrets
from support.snapshots import decoded

SYSTEMS = ("freebsd", "netbsd", "openbsd")
SPARE_PORTS = {"freebsd": "ttyu1", "netbsd": "tty01", "openbsd": "tty01"}
RECORDINGS = {system: json_lines(ROOT / "tests" / "recordings" / f"{system}.jsonl") for system in SYSTEMS}


def cases_of(system):
    scenarios = ROOT / "extensions" / "molecule"
    common = yaml.safe_load((scenarios / "bsd" / "vars" / "cases.yml").read_text())["common_cases"]
    own = yaml.safe_load((scenarios / system / "vars" / "cases.yml").read_text())["own_cases"]
    return {case["name"]: case for case in (*common, *own) if system not in case.get("not_on", ())}


CASES = {system: cases_of(system) for system in SYSTEMS}


each_recording = pytest.mark.parametrize(
    ("system", "recording"),
    [pytest.param(system, each, id=f"{system}-{each['name']}") for system in SYSTEMS for each in RECORDINGS[system]],
)


@each_recording
def test_the_audit_agrees_with_the_terminal(system, recording):
    case = CASES[system][recording["name"]]
    result = audit(Replay(recording["answers"]), recording["settings"])
    found = summary(result)
    assert "shows" not in case or result["terminals"][SPARE_PORTS[system]] == case["shows"]
    assert (found["raises"], recording["met"]) == (sorted(case.get("raises", ())), case["meets"])
    assert found["is_locked_out"] == case.get("locks_out", False)
    assert recording["met"] != "open" or found["verdict"] != "hardened"
    assert found["raises"] or recording["settings"] or found["verdict"] == "hardened"


def printed_by(command):
    return zlib.decompress(base64.b64decode(command["printed"])).decode()


@each_recording
def test_the_snapshot_agrees_with_the_module(system, recording):
    if "needs_module" in recording["snapshot"]:
        assert system == "openbsd" or "needs_module" in CASES[system][recording["name"]]
        return
    answers = {}
    for command in recording["snapshot"]["commands"]:
        by_system = {recording["answers"]["identity"][0]: list(map(tuple, command["questions"]))}
        answers.update(read_answers(printed_by(command), by_system))
        assert not re.search(rb"\$\w+\$(?!x|-)[./\w]{8}", decoded(printed_by(command)))
    snapshot = Snapshot(answers)
    assert audit(snapshot, recording["settings"]) == audit(Replay(recording["answers"]), recording["settings"])
    assert not snapshot.missed


@pytest.mark.parametrize("system", SYSTEMS)
def test_each_case_is_recorded_and_no_hash_is(system):
    assert [each["name"] for each in RECORDINGS[system]] == list(CASES[system])
    assert set(re.findall(r"\$\w+\$([^:'\"]*)", str(RECORDINGS[system]))) == {"x" * 13}


def replayed(system, name, changes):
    answers = next(each["answers"] for each in RECORDINGS[system] if each["name"] == name)
    return audit(Replay({question: changes(question, answer) for question, answer in answers.items()}), {})


@pytest.mark.parametrize("program", ["ps", "fstat"])
def test_a_program_that_fails_leaves_the_host_unchecked(program):
    def failing(question, answer):
        return [1, "", "keyword not found"] if question.startswith(f"run {program} ") else answer

    assert "not-checked" in summary(replayed("netbsd", "shell from rc", failing))["raises"]


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_device_that_fstat_cannot_name_leaves_the_host_unchecked(system):
    def numbered(question, answer):
        return [0, re.sub(r"tty\w+", "8,1", answer[1]), ""] if question.startswith("run fstat ") else answer

    assert summary(replayed(system, "shell from rc", numbered))["raises"] == ["not-checked"]


def test_the_session_that_started_the_run_is_spared():
    name = "session from before the files"
    answers = next(each["answers"] for each in RECORDINGS["freebsd"] if each["name"] == name)
    [pid] = re.findall(r"(?m)^ *(\d+) .* ttyu1 .* login", next(answers[key][1] for key in answers if "run ps" in key))
    result = replayed(
        "freebsd", name, lambda question, answer: [*answer[:4], int(pid)] if question == "identity" else answer
    )
    assert result["verdict"] == "hardened"


def test_a_replay_fails_on_what_it_never_recorded():
    with pytest.raises(AssertionError, match="no answer to `identity`"):
        audit(Replay({}), {})


def test_a_recording_holds_no_hash_and_no_full_name():
    text = b"# old:$1$a$b\nroot:$6$salt$secret:0:0::0:0:Ann Smith:/root:/bin/sh\nx:*LOCKED*$6$s$t:1:1\ny::2:2\n"
    assert without_secrets(text) == b"root:$6$xxxxxxxxxxx:0:0::0:0::/root:/bin/sh\nx:*xxxxxxxxxxxxx:1:1\ny::2:2\n"
