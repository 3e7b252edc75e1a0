from __future__ import annotations

import pytest

from support.files import FREEBSD, SAMPLES, findings

# id, dialect, a text that raises it, part of the message, the mended text
FINDINGS = [
    (
        "unknown-word",
        "openbsd",
        "t a b on locl secure\n",
        "after it: 'secure'. Did you mean local?",
        "t a b on local secure\n",
    ),
    ("unknown-word", "freebsd", "t a b offifconsole\n", "Did you mean off? tidy", "t a b off\n"),
    ("unknown-word", "freebsd", "t a b unsecure\n", "Did you mean insecure?", "t a b insecure\n"),
    ("unknown-word", "openbsd", "t a b ininsecure\n", "just leave secure out", "t a b\n"),
    ("unknown-word", "freebsd", "t a b ON\n", "Did you mean on?", "t a b on\n"),
    ("unknown-word", "openbsd", "t a b insecure\n", "another system's word. Remove it.", "t a b\n"),
    ("unknown-word", "freebsd", "t a b secure#x\n", "blank before the #", "t a b secure #x\n"),
    ("unknown-word", "freebsd", "t getty Pc xterm on\n", "double quotes", 't "getty Pc" xterm on\n'),
    ("unknown-word", "netbsd", "t a b junk on more\n", "'junk', and also 'more'", "t a b on#x\n"),
    ("skipped-line", "glibc", "t a b #".ljust(99, "x") + "\n", "limit is 99", "#" * 200 + "\n"),
    ("skipped-line", "openbsd", "t a b on", "no LF", "t a b on\n# end"),
    ("skipped-line", "freebsd", "t a b on", "misreads 'on'", "t a b on # desk"),
    ("misplaced-word", "freebsd", "t a on secure\n", "'on' stands in the type column", "t a b on secure\n"),
    ("misplaced-word", "freebsd", "t secure\n", "command column", "t none\n"),
    ("unclosed-quote", "freebsd", 't "a b on\n', "never closed", 't "a" b on\n'),
    ("unclosed-quote", "netbsd", 't "a #1" b\n', "write \\#", 't "a \\#1" b\n'),
    ("duplicate-name", "freebsd", "t a b\nt a b\n", "already on line 1", "t a b\n#t a b\n"),
    ("duplicate-name", "macos", "t[0-3] a b\nt[1-2] a b\n", "'t1'", "t[0-3] a b\nt[4-5] a b\n"),
    ("merge-conflict", "freebsd", "<<<<<<< yours\n", "Keep one side", "# =======\n"),
    ("bad-range", "macos", "t[3-1] a b\n", "backwards", "t[1-3] a b\n"),
    ("bad-range", "macos", "t[a-c] a b\n", "literal", "t[0xa-0xc] a b\n"),
    ("bad-range", "freebsd", "t[0-3] a b\n", "has no ranges", "t0 a b\n"),
    ("stray-character", "freebsd", "\ufeff# head\n", "byte-order mark", "# \ufeff\n"),
    ("stray-character", "freebsd", "t a b\r\n", "'b\\r'", "t a b on\r\nu a b on \r\n"),
    ("stray-character", "freebsd", "# head\rt a b on\r", "does not end a line", "# head\r\n"),
    ("stray-character", "freebsd", "t a\xa0b\n", "no-break space", "t \xe0 b # a\xa0b\n"),
    ("stray-character", "freebsd", "t \u201ca\u201d b\n", "typographic", 't "echo \u201ca\u201d" b\n'),
    ("stray-character", "freebsd", b"t \x93a\x94 b\n", "typographic", b"t a b # \x93B\xfcro\x94\n"),
]


@pytest.mark.parametrize(("finding_id", "dialect", "text", "message", "mended"), FINDINGS)
def test_finding(finding_id, dialect, text, message, mended):
    [finding] = findings(text, dialect)
    assert finding.id == finding_id
    assert message in finding.message
    assert findings(mended, dialect) == []


def test_a_finding_names_its_line_and_entry():
    [finding] = findings("# head\n\ntty00 a b onn\n", "glibc")
    assert finding[:4] == ("unknown-word", "warning", 3, "tty00")


def test_the_samples_are_healthy():
    assert findings(FREEBSD, "freebsd") == []
    for path in SAMPLES.glob("*.ttys"):
        assert findings(path.read_bytes(), path.stem) == []
