from __future__ import annotations

import pytest

from support.files import read


def test_an_entry_has_every_public_key():
    text = '# head\n\nttyd0 "getty x" dialup on secure window=/bin/x group=rack  #  the modem \r\n'
    assert read(text, "freebsd") == [
        {
            "name": "ttyd0",
            "command": "getty x",
            "type": "dialup",
            "state": "on",
            "enabled": True,
            "secure": True,
            "flags": ["dialup", "secure"],
            "window": "/bin/x",
            "group": "rack",
            "options": {},
            "comment": "the modem",
            "line": 3,
        }
    ]


def test_a_continued_line_counts_from_its_start():
    assert [entry["line"] for entry in read("a \\\n b \\\n c\nd e f\n", "netbsd")] == [1, 4]


def test_only_the_first_member_has_the_slot():
    assert [entry["options"] for entry in read("t[0-1] a b slot=4\n", "macos")] == [{"slot": "4"}, {}]


def test_latin_1_comes_back_as_valid_text():
    assert read(b"a b c # B\xfcro, B\xc3\xbcro\n", "glibc")[0]["comment"] == "B\xfcro, B\xfcro"


@pytest.mark.parametrize(
    ("earlier_line", "length", "is_read"),
    [(0, 98, True), (0, 99, False), (0, 100, True), (0, 199, False), (99, 99, False), (100, 99, True)],
)
def test_freebsd_loses_an_unended_line_that_exactly_fills_its_buffer(earlier_line, length, is_read):
    head = "\n".rjust(earlier_line, "#")
    assert bool(read(head + "console none unknown off insecure #".ljust(length, "x"), "freebsd")) == is_read


def test_freebsd_keeps_empty_quotes_at_the_very_end():
    assert read('tty00 ""', "freebsd")[0]["command"] == '""'
