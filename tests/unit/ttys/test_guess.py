from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.editor.requests import words_asked_for
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.guess import guess_dialect
from support.files import FREEBSD, LOGIN

PLAIN = "t a b on secure\n"


@pytest.mark.parametrize(
    ("text", "task", "host", "expected"),
    [
        (FREEBSD.decode(), {}, "glibc", "freebsd"),
        (FREEBSD.decode(), {}, "openbsd", "freebsd"),
        (FREEBSD.decode().rstrip(), {}, "glibc", "freebsd"),
        (FREEBSD.decode(), {"add_flags": ["local"]}, "glibc", "freebsd"),
        (PLAIN, {}, "glibc", "glibc"),
        (PLAIN, {}, "dragonfly", "dragonfly"),
        (PLAIN, {"add_flags": ["insecure"]}, "glibc", "glibc"),
        (PLAIN, {"state": "onifconsole"}, "glibc", "freebsd"),
        (PLAIN, {"group": "g"}, "glibc", "freebsd"),
        (PLAIN, {"options": {"class": "x"}}, "glibc", "netbsd"),
        (PLAIN, {"name": "t[0-3]"}, "glibc", "macos"),
        ("t a b on ifconsole\n", {}, "freebsd", "dragonfly"),
        ("t a b on local\n", {}, "glibc", "openbsd"),
        ("ttyE0 a b on local\n", {}, "glibc", "netbsd"),
        ("t a \\\n b on\n", {}, "glibc", "netbsd"),
        ("t[0-3] a b\n", {}, "glibc", "macos"),
        ("t a b on secure trusted\n", {}, "glibc", "glibc"),
        (f"t a b # {'x' * 99}\n", {}, "glibc", "openbsd"),
        (f"{LOGIN}t a b # {'x' * 99}\n", {}, "glibc", "freebsd"),
        (f"{LOGIN}ttyp0 none network\n", {}, "glibc", "freebsd"),
        ("ttyv0 none network\n", {}, "glibc", "glibc"),
        (LOGIN, {}, "glibc", "freebsd"),
        (LOGIN, {}, "dragonfly", "dragonfly"),
        ("console none unknown off secure\n", {}, "glibc", "freebsd"),
        ("ttyC0 a b on secure\n", {}, "glibc", "openbsd"),
        ("ttyC0 a b on insecure\nttyC1 a b on insecure\n", {}, "freebsd", "openbsd"),
        ("t a b on insecure\nu a b on insecure\nv a b on local\n", {}, "glibc", "openbsd"),
        ("constty a b on insecure\n", {}, "glibc", "netbsd"),
        ("t a b on insecure\n", {}, "glibc", "freebsd"),
    ],
)
def test_guess(text, task, host, expected):
    assert guess_dialect(text.encode(), DIALECTS[host], words_asked_for([task])).name == expected
