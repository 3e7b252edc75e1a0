from __future__ import annotations

import json
import subprocess

import pytest

from support.modules import ENVIRONMENT, module_command, module_input

MIB = 1024 * 1024
MEMORY_CAP_KIB = 150 * 1000


def capped(module, path, **options):
    command = ["sh", "-c", f'ulimit -d {MEMORY_CAP_KIB}; exec "$@"', "sh", *module_command(module)]
    done = subprocess.run(
        command, input=module_input(path=path, **options), env=ENVIRONMENT, capture_output=True, text=True, check=False
    )
    assert "MemoryError" not in done.stderr
    return json.loads(done.stdout)


def many(count):
    return "".join(f't{number} "getty Pc" b off secure\n' for number in range(count))


@pytest.mark.parametrize("module", ["ttys", "ttys_info"])
def test_a_huge_file_is_refused_unread(tmp_path, module):
    with open(tmp_path / "ttys", "wb") as file:
        file.truncate(8 * 1024 * MIB)
    assert "4 MiB" in capped(module, tmp_path / "ttys", match=["*"])["msg"]


@pytest.mark.parametrize(
    "content",
    [lambda: "t[0-99999999999999] a b\n", lambda: "t[1-100000] a b\nu a b\n", lambda: "t\n" * (2 * MIB)],
    ids=["endless-range", "one-too-many", "short-lines"],
)
def test_too_many_entries_are_refused_unexpanded(make_file, content):
    assert "100,000" in capped("ttys", make_file(content()), match=["*"], secure=False)["msg"]


def test_an_edit_may_not_pass_a_limit(make_file):
    assert "100,000" in capped("ttys", make_file("t[1-100000] a b\n"), name="u", command="a")["msg"]
    assert "4 MiB" in capped("ttys", make_file("\n" * (4 * MIB)), name="u", command="a")["msg"]


@pytest.mark.parametrize(
    ("dialect", "content"),
    [
        ("auto", lambda: many(100_000)),
        ("macos", lambda: "t[0-99999] a b off secure\n"),
        ("freebsd", lambda: "\n" * (4 * MIB - 99) + many(1)),
        ("freebsd", lambda: f't0 "{"x" * (4 * MIB - 99)}" b secure\n'),
        ("freebsd", lambda: "t0 a b secure" + f" window={'x' * 32}" * 100_000 + "\n"),
        ("netbsd", lambda: "t0 " + f"{'x' * 37}\\\n" * 100_000 + " b secure\n"),
    ],
    ids=["entries", "range", "blank-lines", "long-field", "many-words", "continued-line"],
)
def test_a_file_at_the_limit_is_edited_within_the_cap(make_file, dialect, content):
    result = capped("ttys", make_file(content()), name="t0", secure=False, dialect=dialect)
    assert (result["changed"], result["entries"][0]["secure"]) == (True, False)


def test_a_batch_of_1000_items(make_file):
    batch = [{"name": f"t{number * 2}", "secure": False} for number in range(1000)]
    result = capped("ttys", make_file("t[0-9999] a b off secure\n"), entries=batch)
    assert [entry["secure"] for entry in result["entries"]] == [False] * 1000


def test_findings_of_one_kind_are_capped_and_accepted_ones_hide_no_other(make_image):
    lines = 'ttyv1 "/usr/libexec/getty al.Pc" xterm on\n' * 500 + 'ttyv2 "/usr/libexec/getty al.Pc" xterm on\n'
    image = make_image(files={"+etc/ttys": lines})
    for result in (image.run("ttys", match=[]), image.run("ttys_info"), image.role()):
        duplicates = [each["message"] for each in result["findings"] if each["id"] == "duplicate-name"]
        assert (len(duplicates), "398 more findings" in duplicates[-1]) == (101, True)
    assert len(image.role()["causes"]) == 101
    result = image.role(accept=[{"id": "autologin", "name": "ttyv1", "reason": "meant"}])
    assert [cause["name"] for cause in result["causes"]] == ["ttyv2"]
    assert "ttyv2" in [finding["name"] for finding in result["findings"]]
