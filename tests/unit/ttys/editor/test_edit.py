from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from support.files import edited

# dialect, before, options (for the entry t unless they say otherwise), after
EDITS = {
    "state-goes-first": ("freebsd", "t a b secure\n", {"state": "on"}, "t a b\ton secure\n"),
    "one-state-word-is-left": ("freebsd", "t a b on x=1 off\n", {"state": "onifexists"}, "t a b onifexists x=1 off\n"),
    "rival-state-word-goes": ("freebsd", "t a b on off\n", {"state": "on"}, "t a b on\n"),
    "insecure-is-not-doubled": ("freebsd", "t a b insecure secure\n", {"secure": False}, "t a b insecure\n"),
    "dormant-secure": ("freebsd", "t a b on locl secure\n", {"secure": False}, "t a b on locl insecure\n"),
    "glued-secure": ("openbsd", "t a b on secure#x\n", {"secure": False}, "t a b on #x\n"),
    "glued-state-is-parted": ("freebsd", "t a b on#x\n", {"state": "on"}, "t a b on #x\n"),
    "glued-state-stays-asleep": ("freebsd", "t a b on#x\n", {"secure": True}, "t a b\tsecure on#x\n"),
    "cut-secure": ("freebsd", "t a b off secure", {"secure": False}, "t a b off insecure\n"),
    "insecure-as-a-flag": ("openbsd", "t a b on secure\n", {"add_flags": ["insecure"]}, "t a b on\n"),
    "secure-beside-flags": ("openbsd", "t a b on local\n", {"flags": [], "secure": True}, "t a b on secure\n"),
    "flags-spare-the-type": ("freebsd", "t a dialup on secure\n", {"flags": []}, "t a dialup on insecure\n"),
    "flag-outlives-the-type": ("freebsd", "t a dialup\n", {"type": "b", "flags": ["dialup"]}, "t a b\tdialup\n"),
    "flag-before-value": ("netbsd", "t a b on class=x\n", {"add_flags": ["local"]}, "t a b on local class=x\n"),
    "window-before-group": ("freebsd", "t a b group=g\n", {"window": "w"}, 't a b\twindow="w" group=g\n'),
    "every-window-goes": ("glibc", "t a b window=x on window=y\n", {"window": ""}, "t a b on\n"),
    "group-none-is-no-group": ("freebsd", "t a b group=g\n", {"group": "none"}, "t a b\n"),
    "slot-as-a-number": ("macos", "t a b\n", {"options": {"slot": 7}}, "t a b\tslot=7\n"),
    "empty-command": ("glibc", "t\n", {"command": "", "state": "on"}, 't\t""\tunknown\ton\n'),
    "quote-on-netbsd": ("netbsd", "t a b\n", {"command": 'x "y" \\z'}, 't "x \\\\"y\\\\" \\\\z" b\n'),
    "command-mends-a-quote": ("glibc", 't "a b\n', {"command": "a", "type": "b"}, "t a\tb\n"),
    "comment-keeps-its-blanks": ("glibc", "t a b  #  old \n", {"comment": "new"}, "t a b  #  new \n"),
    "comment-takes-its-blanks": ("glibc", "t a b on \t# old\n", {"comment": ""}, "t a b on\n"),
    "comment-after-escaped-hash": ("netbsd", "t a b \\#\t\\\n\n", {"comment": "x\\"}, "t a b #\tx\\\n"),
    "crlf-stays-last": ("freebsd", "t a b\r\n", {"state": "on"}, "t a b\ton\r\n"),
    "cr-stays-out-of-the-type": ("openbsd", "t a b secure\r\n", {"secure": False}, "t a b \r\n"),
    "cr-stays-out-of-a-value": ("freebsd", "t a b on\r\n", {"group": "g"}, "t a b on group=g \r\n"),
    "text-after-a-lone-cr-stays": ("freebsd", "t a b secure\ru c\n", {"secure": False}, "t a b insecure\ru c\n"),
    "skipped-line-is-found": ("openbsd", "t a b on", {"state": "on", "command": "a"}, "t a b on\n"),
    "long-line-is-found": ("glibc", f"t a b # {'x' * 99}\n", {"comment": ""}, "t a b\n"),
    "pattern-spares-a-skipped-line": (
        "openbsd",
        "t a b on secure",
        {"match": ["*"], "secure": False},
        "t a b on secure",
    ),
    "dev-prefix-in-a-pattern": (
        "glibc",
        "t a b\nu a b\n",
        {"match": ["*"], "exclude": ["/dev/u*"], "type": "c"},
        "t a c\nu a b\n",
    ),
    "dev-prefix-is-not-created": ("glibc", "", {"name": "/dev/t", "command": "a"}, "t\ta\tunknown\toff\n"),
    "create-after-a-comment": ("glibc", "# end", {"command": "a"}, "# end\nt\ta\tunknown\toff\n"),
    "create-ends-a-harmless-line": ("netbsd", "u a b on", {"command": "a"}, "u a b on\nt\ta\tunknown\toff\n"),
    "create-before-a-cut-line": ("freebsd", "u a b on", {"command": "a"}, "t\ta\tunknown\toff\nu a b on"),
    "create-before-a-continued-line": ("netbsd", "u a \\\n", {"command": "a"}, "t\ta\tunknown\toff\nu a \\\n"),
    "duplicates-all-go": ("glibc", "t a b\nu a b\nt c d\n", {"state": "absent"}, "u a b\n"),
    "duplicates-that-agree": (
        "glibc",
        "t a b on\nt a c on\n",
        {"state": "off", "command": "a"},
        "t a b off\nt a c off\n",
    ),
    "range-as-written": ("macos", "t[0-3] a b\n", {"name": "t[0-3]", "state": "on"}, "t[0-3] a b\ton\n"),
    "range-slot": ("macos", "t[0-3] a b\n", {"name": "t[0-3]", "options": {"slot": 9}}, "t[0-3] a b\tslot=9\n"),
    "range-is-created": ("macos", "", {"name": "t[0-3]", "command": "a"}, "t[0-3]\ta\tunknown\toff\n"),
    "range-keeps-width": ("macos", "t[08-11]x a b\n", {"name": "t09x", "state": "absent"}, "t08x a b\nt[10-11]x a b\n"),
    "range-keeps-slots": ("macos", "t[0-3] a b slot=9\n", {"name": "t0", "state": "absent"}, "t[1-3] a b\tslot=10\n"),
    "range-members-stay-together": (
        "macos",
        "t[0-3] a b\n",
        {"match": ["t[12]"], "type": "c"},
        "t0 a b\nt[1-2] a c\nt3 a b\n",
    ),
    "backwards-range-goes": ("macos", "t[3-1] a b\n", {"name": "t[3-1]", "state": "absent"}, ""),
}

REFUSALS = {
    "flag-of-the-type": ("freebsd", "t a dialup\n", {"remove_flags": ["dialup"]}, "Change type"),
    "state-as-a-flag": ("freebsd", "t a b\n", {"add_flags": ["on"]}, "option state"),
    "removing-insecure": ("freebsd", "t a b\n", {"remove_flags": ["insecure"]}, "secure: true"),
    "misspelt-flag": ("openbsd", "t a b\n", {"flags": ["locl"]}, "nearest word is local"),
    "flags-and-add-flags": ("openbsd", "t a b\n", {"flags": [], "add_flags": ["local"]}, "replaces all flags"),
    "added-and-removed": ("openbsd", "t a b\n", {"add_flags": ["local"], "remove_flags": ["local"]}, "local"),
    "unknown-option": ("netbsd", "t a b\n", {"options": {"clas": "x"}}, "class="),
    "window-as-an-option": ("netbsd", "t a b\n", {"options": {"window": "x"}}, "of its own"),
    "option-that-is-no-text": ("netbsd", "t a b\n", {"options": {"class": ["x"]}}, "options.class"),
    "slot-that-is-no-number": ("macos", "t a b\n", {"options": {"slot": "x"}}, "whole number"),
    "tab-in-a-value": ("glibc", "t a b\n", {"command": "a\tb"}, "command holds the control character"),
    "final-backslash": ("glibc", "t a b\n", {"window": "a\\"}, "window ends in a backslash"),
    "unclosed-quote": ("glibc", 't "a b\n', {"state": "on"}, "unclosed quote"),
    "waking-a-glued-word": ("glibc", "t a b on#x\n", {"comment": ""}, "also change state"),
    "name-with-a-hash": ("glibc", "", {"name": "#t", "command": "a"}, "name:"),
    "empty-name": ("glibc", "", {"name": "", "command": "a"}, "name is empty"),
    "name-and-match": ("glibc", "", {"name": "t", "match": ["*"]}, "either name or match"),
    "name-and-exclude": ("glibc", "", {"exclude": ["u"]}, "exclude"),
    "still-too-long": ("glibc", f"t a b # {'x' * 99}\n", {"state": "on"}, "99"),
    "duplicate-by-pattern": ("glibc", "t a b\n\nt a b\n", {"match": ["*"], "secure": True}, "lines 1, 3"),
    "half-a-range": ("macos", "t0 a b\n", {"name": "t[0-1]", "command": "a"}, "'t1' does not"),
    "backwards-range": ("macos", "", {"name": "t[3-1]", "command": "a"}, "backwards"),
    "endless-range": ("macos", "", {"name": "t[0-99999999999]", "command": "a"}, "100,000"),
    "waking-the-last-line": ("freebsd", "t a b\n" + "u a b on #".ljust(99), {"comment": "x" * 99}, "newline"),
}


def task(options):
    return options if "match" in options else {"name": "t", **options}


@pytest.mark.parametrize(("dialect", "before", "options", "after"), EDITS.values(), ids=EDITS)
def test_edit(dialect, before, options, after):
    assert edited(before, dialect, task(options)) == after.encode()
    assert edited(after, dialect, task(options)) == after.encode()


@pytest.mark.parametrize(("dialect", "before", "options", "message"), REFUSALS.values(), ids=REFUSALS)
def test_refusal(dialect, before, options, message):
    with pytest.raises(TtysError, match=message):
        edited(before, dialect, task(options))


@pytest.mark.parametrize(
    ("batch", "after"),
    [
        ([{"match": ["*"], "type": "c"}, {"name": "u", "command": "a"}], "t a c\nu\ta\tc\toff\n"),
        ([{"name": "u", "command": "a"}, {"name": "u", "state": "absent"}], "t a b\n"),
        (
            [{"name": "t", "state": "absent"}, {"name": "t", "command": "a"}, {"name": "u", "command": "a"}],
            "u\ta\tunknown\toff\nt\ta\tunknown\toff\n",
        ),
    ],
)
def test_a_batch_that_creates_settles_in_one_run(batch, after):
    assert edited("t a b\n", "glibc", *batch) == after.encode()
    assert edited(after, "glibc", *batch) == after.encode()


def test_a_change_to_every_member_in_turn_splits_nothing():
    batch = [{"name": f"t{number}", "secure": True} for number in range(3)]
    assert edited("t[0-2] a b slot=4\n", "macos", *batch) == b"t[0-2] a b\tsecure slot=4\n"


def test_an_error_names_its_item():
    with pytest.raises(TtysError, match="Item 2 of entries"):
        edited("t a b\n", "glibc", {"name": "t"}, {"name": "u"})


def test_equal_lines_get_their_flags_in_the_order_asked():
    batch = [{"name": "t", "add_flags": ["local", "rtscts"]}, {"name": "u", "add_flags": ["rtscts", "local"]}]
    assert edited("t a b on\nu a b on\n", "openbsd", *batch) == b"t a b on local rtscts\nu a b on rtscts local\n"


@pytest.mark.parametrize("removal", [{"name": "t"}, {"name": "/dev/t"}, {"match": ["t*"]}])
def test_a_batch_that_edits_and_then_removes_is_quiet_the_second_time(removal):
    batch = [{"name": "t", "secure": False}, {**removal, "state": "absent"}]
    assert edited("t a b on secure\nu a b\n", "glibc", *batch) == b"u a b\n"
    assert edited("u a b\n", "glibc", *batch) == b"u a b\n"


def test_a_pattern_as_the_name_of_what_is_to_go_is_refused():
    with pytest.raises(TtysError, match="Use match"):
        edited("t0 a b\n", "freebsd", {"name": "t*", "state": "absent"})


@pytest.mark.parametrize("match", [["tty0", " tty1"], ["[tty0", " tty1]"], ['["tty0"', '"tty1"]'], ["tty0 tty1"]])
def test_a_list_that_came_as_text_matches_all_of_it(match):
    assert edited("tty0 a b\ntty1 a b\ntty2 a b\n", "glibc", {"match": match, "state": "absent"}) == b"tty2 a b\n"
