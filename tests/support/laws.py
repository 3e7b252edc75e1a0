"""What must hold for any file and any task. The property tests and the fuzzer both check these."""

from __future__ import annotations

import fnmatch
import json

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.audit_result import predict
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.lockout import side_effects
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.guess import guess_dialect
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support.files import edited, findings, read
from support.hosts import make_facts

NAMES = ["console", "tty00", "tty01", "tty02", "ttyv0"]
PATTERNS = ["*", "tty0*", "tty?1", "c*"]
# Pieces from which files are built: sound ones, and everything known to trip a reader.
FRAGMENTS = [
    *(word.encode() for word in sorted({word for dialect in DIALECTS.values() for word in dialect.words})),
    *(b"none", b"vt100", b'"/usr/libexec/getty Pc"', b'window="/bin/x :0"', b"group=a", b"class=b", b"slot=9"),
    *(b"locl", b"tty[00-02]", b"tty[2-1]", b'"', b'""', b"\\", b'\\"', b"\\#", b"\\\n", b"#", b"# note", b"="),
    *(b"\r", b"\f", b"\xef\xbb\xbf", b"\xc2\xa0", b"\xfc", b"x" * 60),
]
VALUES = ["", "none", "dialup", "a b", 'say "x" #1', "a\\b", "a b\\", "secure", "B\xfcro", "{{ 1 }}", "#"]


def check_reading(data, dialect):
    try:
        lines = parse(data, DIALECTS[dialect])
    except TtysError as error:
        if "100,000" not in str(error):
            raise
        return
    assert b"".join(line.raw for line in lines) == data
    # Ansible rejects a result that is not valid UTF-8.
    assert json.dumps([read(data, dialect), findings(data, dialect)], ensure_ascii=False).encode()
    facts = make_facts(dialect)
    assert json.dumps(predict(lines, facts).findings, ensure_ascii=False).encode()
    assert guess_dialect(data, DIALECTS[dialect]) in DIALECTS.values()


def check_round_trip(data, dialect):
    try:
        own = read(data, dialect)
    except TtysError:  # too many entries
        return
    assert edited(data, dialect, *own) == data, "a file's own entries change nothing"


def check_edit(data, dialect, task):
    """Return whether the edit was made. A refusal breaks no law."""
    try:
        new = edited(data, dialect, task)
    except TtysError:
        return False
    assert edited(new, dialect, task) == new, "a second run changes nothing"
    old_lines, new_lines = parse(data, DIALECTS[dialect]), parse(new, DIALECTS[dialect])
    assert all(isinstance(warning, str) for warning in side_effects(old_lines, new_lines, DIALECTS[dialect]))

    selected = [entry for entry in read(new, dialect) if _selects(task, entry["name"] or "")]
    if task.get("state") == "absent":
        assert not selected
    else:
        assert selected or "match" in task
        for entry in selected:
            _check_entry(entry, task, dialect)

    touched = [line for line in old_lines if _touches(task, line, dialect)]
    # Editing a line that the system skips or cuts makes it read in full, which the module warns of.
    if not any(line.skipped or not line.raw.endswith(b"\n") for line in touched):
        assert _others(new, dialect, task) == _others(data, dialect, task), "other entries read the same"
    position = 0
    for line in old_lines:
        if line not in touched:
            position = new.index(line.raw, position) + len(line.raw)  # other lines keep their bytes and order
    return True


def _selects(task, name):
    return any(fnmatch.fnmatchcase(name, pattern) for pattern in task.get("match") or [task["name"]])


def _touches(task, line, dialect):
    if line.settings is None:
        return False
    [ended] = parse(line.raw.rstrip(b"\r\n") + b"\n", DIALECTS[dialect])[:1]
    names = line.members.names() if line.members else []
    return any(_selects(task, name) for name in (line.name, ended.name, *names))


def _others(data, dialect, task):
    return [
        {**entry, "line": None, "options": {**entry["options"], "slot": None}}
        for entry in read(data, dialect)
        # An edit takes the CR of a line's end out of a name.
        if not any(_selects(task, name) for name in (entry["name"] or "", (entry["name"] or "").rstrip("\r")))
    ]


def _check_entry(entry, task, dialect):
    for key in ("command", "type", "window", "group", "comment"):
        if key in task:
            assert entry[key] == (task[key] or None), key
    for key in ("state", "secure"):
        if key in task:
            assert entry[key] == task[key], key
    for key, text in task.get("options", {}).items():
        assert entry["options"].get(key) == (text or None)
    flags = set(entry["flags"])
    assert flags >= {*task.get("add_flags", ()), *task.get("flags", ())}
    assert not flags & set(task.get("remove_flags", ()))
    if "flags" in task:
        from_type = {flag for flag in DIALECTS[dialect].type_flags if (entry["type"] or "").startswith(flag)}
        assert flags - from_type - ({"secure"} if "secure" in task else set()) <= set(task["flags"])


def make_task(dialect, pick):
    """Build a task that the dialect has the words for. pick(choices) returns one of them."""
    known = DIALECTS[dialect]
    task = {"name": pick(NAMES)} if pick([True, True, False]) else {"match": [pick(PATTERNS)]}
    choices = {
        "state": [*known.states, "absent"],
        "secure": [False, True],
        "command": VALUES,
        "type": VALUES,
        "window": VALUES,
        "comment": VALUES,
        pick(["flags", "add_flags", "remove_flags"]): [[], list(known.flags), *([flag] for flag in known.flags)],
    }
    if "group=" in known.keys:
        choices["group"] = ["", "a", "b2"]
    for key in sorted({"class=", "onerror="}.intersection(known.keys)):
        choices["options"] = [{key[:-1]: value} for value in VALUES]
    for _turn in range(pick([1, 2, 3])):
        option = pick(list(choices))
        task[option] = pick(choices[option])
    return task


def make_file(pick):
    """Build a small file that is mostly sound."""
    data = b""
    for _line in range(pick([1, 2, 3, 4])):
        data += pick([*(name.encode() for name in NAMES), b"tty[00-02]", b"# note", b" tty01"])
        data += pick([b' "/usr/libexec/getty Pc" vt100', b"\tnone\tnetwork", b" none unknown on secure", b" none", b""])
        for _word in range(pick([0, 1, 2, 3])):
            data += pick([b" ", b" ", b"\t", b"  ", b""]) + pick(FRAGMENTS)
        data += pick([b"\n", b"\n", b"\n", b" \n", b"\r\n"])
    return data[:-1] if pick([False, False, False, True]) else data


def check_tidy(data, dialect, task):
    """Return whether the entries were tidied. A refusal breaks no law."""
    try:
        new = edited(data, dialect, {**task, "tidy": True})
    except TtysError:
        return False
    assert edited(new, dialect, {**task, "tidy": True}) == new, "a second run changes nothing"
    before = read(data, dialect)
    selected = [entry for entry in read(new, dialect) if _selects(task, entry["name"] or "")]
    assert len({entry["name"] for entry in selected}) == len(selected), "one line for each"
    lines = {line.number: line for line in parse(new, DIALECTS[dialect])}
    for entry in selected:
        line = lines[entry["line"]]
        assert (line.settings.all_read, b"\r" in line.raw, line.raw.index(b"\n") + 1) == (True, False, len(line.raw))
        _check_entry(entry, task, dialect)
        old = [each for each in before if (each["name"] or "").rstrip("\r") == entry["name"]]
        if "state" not in task:
            assert entry["state"] in ("off", *(each["state"] for each in old)), "no line comes on"
        if not {"secure", "flags", "add_flags"} & set(task):
            assert entry["secure"] <= any(each["secure"] for each in old), "root gains no terminal"
        if old and data.endswith(b"\n") and b"\r" not in data and len(task) == 1:
            assert {**entry, "line": 0, "options": 0} == {**old[0], "line": 0, "options": 0}, "it reads as before"
    position = 0
    for line in parse(data, DIALECTS[dialect]):
        if not _touches(task, line, dialect):
            position = new.index(line.raw, position) + len(line.raw)  # other lines keep their bytes and order
    return True
