from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from support.files import edited

COLUMNS = {"command": "getty 3wire", "type": "vt100", "state": "onifconsole", "secure": True}
# dialect, before, options (for the entry t unless they say otherwise), after
TIDIED = {
    "sed": ("freebsd", "t a b\toff ininsecure # note\n", {}, "t a b\toff # note\n"),
    "hidden-words-stay-unread": ("freebsd", "t a b on locl secure\n", {}, "t a b on\n"),
    "netbsd-reads-on": ("netbsd", "t a \\\n b on locl secure\n", {}, "t a  b on secure\n"),
    "unquoted": (
        "freebsd",
        "t getty 3wire vt100 onifconsole secure\n",
        COLUMNS,
        't "getty 3wire" vt100\tonifconsole secure\n',
    ),
    "overruled": ("freebsd", "t a b on secure off insecure off\n", {}, "t a b insecure off\n"),
    "glued": ("freebsd", "t a b on secure#x\n", {}, "t a b on #x\n"),
    "crlf": ("freebsd", "t a b\r\nu a b\r\n", {}, "t a b\nu a b\r\n"),
    "duplicates": ("freebsd", "t a b on\nu a b\nt  a  b  on\n", {}, "t a b on\nu a b\n"),
    "named-disagreement": ("openbsd", "t a b off\nu a b\nt a b on\n", {"state": "on"}, "t a b on\nu a b\n"),
    "harmless-cut-line": ("freebsd", "t a b off insecure", {}, "t a b off insecure\n"),
    "named-grant": ("openbsd", "t a b on secure", {"state": "on", "secure": False}, "t a b on\n"),
    "named-open-quote": ("freebsd", 't "a b\n', {"command": "a b"}, 't "a b"\n'),
    "named-empty-open-quote": ("openbsd", 't "\n', {"command": ""}, 't ""\n'),
    "new-word-before-a-comment": ("freebsd", "t a b#x\n", {"state": "on"}, "t a b\ton #x\n"),
    "marked-comment": ("freebsd", "\ufeff# head\nt a b\n", {"match": ["*"]}, "# head\nt a b\n"),
    "member-of-a-range": ("macos", "t[0-2] a b\nt1 a b\n", {"name": "t1"}, "t[0-2] a b\n"),
}
REFUSALS = {
    "disagreement": ("freebsd", "t a b on\nt x b off secure\n", "lines 1, 2 disagree. Name command, state, secure"),
    "cut-line-would-grant-root": ("freebsd", "t a b on secure", "Name secure"),
    "skipped-line-would-come-on": ("openbsd", "t a b on", "Name state"),
    "skipped-range-would-come-on": ("macos", "t[0-2] a b on", "Name state"),
    "duplicate-in-a-skipped-range": ("macos", "t1 a b\nt[0-2] a b on", "skips this range"),
    "unclosed-quote": ("freebsd", 't "a b on\n', "Name command"),
    "lines-ended-by-cr": ("freebsd", "t a b on\ru a b on\r", "Convert line ends"),
}


@pytest.mark.parametrize(("dialect", "before", "options", "after"), TIDIED.values(), ids=TIDIED)
def test_tidy(dialect, before, options, after):
    task = {**({} if "match" in options else {"name": "t"}), **options, "tidy": True}
    assert edited(before, dialect, task) == edited(after, dialect, task) == after.encode()


@pytest.mark.parametrize(("dialect", "before", "message"), REFUSALS.values(), ids=REFUSALS)
def test_refusal(dialect, before, message):
    with pytest.raises(TtysError, match=message):
        edited(before, dialect, {"name": "t1" if "[" in before else "t", "tidy": True})
