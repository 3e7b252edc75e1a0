"""What a new user writes by mistake never ends in a silent ok."""

from __future__ import annotations

import re

import pytest

from support.files import FREEBSD, HARDENED
from support.images import snapshot
from support.modules import ttys, ttys_info
from support.reports import make_report


@pytest.mark.parametrize(
    ("written", "to_use"),
    [
        ("TTYV0", '"ttyv0"'),
        ("ttyV[1-2]", '"ttyv[1-2]"'),
        ("/dev/TTYU*", '"ttyu*"'),
        ("ttyv{1,2}", '"ttyv[12]"'),
        ("ttyv{1..3}", '"ttyv[1-3]"'),
        ("tty{v1,u0}", "[ttyu0, ttyv1]"),
        ("^ttyv[2-3]$", '"ttyv[2-3]"'),
        ("^ttyv", '"ttyv*"'),
        ("ttyv.*", '"ttyv*"'),
        (r"ttyu\d+", '"ttyu[0-9]*"'),
        ("ttyv(1|2)", "[ttyv1, ttyv2]"),
        ("ttyv[^0]", '"ttyv[!0]"'),
    ],
)
def test_a_pattern_that_slipped_gets_the_one_to_use(make_file, make_image, written, to_use):
    path = make_file(FREEBSD)
    image = make_image(files={"etc/ttys": HARDENED})
    accept = [{"id": "root-login", "name": written, "reason": "meant"}]
    results = [
        *(module(path, match=written) for module in (ttys, ttys_info)),
        *(module(path, match=["*"], exclude=[written]) for module in (ttys, ttys_info)),
        ttys(path, entries=[{"name": "ttyv0"}, {"match": [written]}]),
        image.role(check_mode=True, disable=written),
        image.role(check_mode=True, root_ttys=["console", "xc0", written]),
        image.role(check_mode=True, entries=[{"match": written}]),
        image.role(check_mode=True, accept=accept),
    ]
    for result in results:
        assert sum(f"se {to_use}." in warning for warning in result["warnings"]) == 1, result["warnings"]


@pytest.mark.parametrize(
    "pattern", ["ttyC*", "ttyE[0-3]", "tty0?", "ttyv", "tty.serial", "ttyv(", "a{99999999999}", "[["]
)
def test_a_pattern_for_other_hosts_is_no_slip(make_file, pattern):
    assert ttys(make_file(FREEBSD), match=["ttyv0", pattern])["warnings"] == []


def test_a_list_may_hold_both_spellings(make_file):
    assert ttys(make_file(FREEBSD), match=["ttyu*", "ttyU*"])["warnings"] == []


def test_removing_a_name_that_slipped_warns(make_file):
    [warning] = ttys(make_file(FREEBSD), name="TTYV1", state="absent")["warnings"]
    assert '"ttyv1"' in warning


def test_a_bare_no_as_a_list_warns(make_image):
    [warning] = make_image().role(disable=False)["warnings"]
    assert "console_hardening_disable" in warning


@pytest.mark.parametrize(
    ("value", "advice"), [(False, "in quotes"), (True, "in quotes"), (["a"], "list"), ({}, "mapp")]
)
def test_only_text_is_taken_for_text(make_image, value, advice):
    image = make_image()
    before = snapshot(image.root)
    tasks = [("gettytab", option, {"name": "Pc", option: value}) for option in ("name", "inherit")]
    tasks += [("serial_console", "type", {"type": value})]
    for option in ("name", "command", "getty", "type", "window", "group", "comment"):
        item = {"name": "ttyv0", option: value}
        tasks += [("ttys", option, item), ("ttys", option, {"entries": [item]})]
        tasks += [("_console_hardening", option, {"entries": [item], "today": "2026-06-15"})]
    for module, option, options in tasks:
        assert re.search(f"{option} takes text.*{advice}", image.run(module, **options)["msg"]), (module, option)
    assert snapshot(image.root) == before


def test_a_number_and_a_quoted_word_are_text(make_file):
    [entry] = ttys(make_file(FREEBSD), name="ttyv1", type=3270, group=7, comment="no")["entries"]
    assert (entry["type"], entry["group"], entry["comment"]) == ("3270", "7", "no")


def test_a_bare_state_among_the_flags_says_to_use_state(make_file):
    assert 'Use state: "on"' in ttys(make_file(FREEBSD), name="ttyv1", flags=[True])["msg"]


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("disabled", "console_hardening_disable"),
        ("root_tty", "console_hardening_root_ttys"),
        ("single_user", "console_hardening_single_user_password"),
        ("fail_on", "ttys_fail_on"),
    ],
)
def test_a_misspelt_variable_is_named_first(make_image, written, meant):
    result = make_image().role(variable_names=[f"console_hardening_{written}"])
    [warning] = result["warnings"]
    assert warning.endswith(f"Did you mean {meant}?")
    assert warning in make_report({"host": {**result, "unreachable": False, "may_have_changed": False}})["summary"][1]


def test_the_roles_variables_and_the_users_own_pass(make_image):
    names = [f"console_hardening_{name}" for name in ("disable", "result", "enabled", "owner")]
    assert make_image().role(variable_names=names)["warnings"] == []
