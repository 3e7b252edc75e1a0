"""Where test data lives, and short ways to parse and edit it."""

from __future__ import annotations

import json
from pathlib import Path

from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.editor.edit import edit
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.entries import entries
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.lint import syntax_findings
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse

ROOT = Path(__file__).resolve().parents[2]
# ansible-test runs in a clone that stands where Ansible looks for it. Our scripts make a link instead.
COLLECTIONS = ROOT.parents[2] if ROOT.match("ansible_collections/ttyctl/unix") else ROOT / ".collections"
SAMPLES = ROOT / "tests" / "samples"
FREEBSD = (SAMPLES / "freebsd" / "ttys").read_bytes()
HARDENED = FREEBSD.replace(b"off secure", b"off insecure", 1)  # as the role's defaults leave it
AUTOLOGIN = HARDENED.replace(b"getty Pc", b"getty al.Pc", 1)
GETTY = '"/usr/libexec/getty Pc"'
# Keeps the lock-out guard out of a test's way.
LOGIN = f"ttyv0 {GETTY} xterm on\n"


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def json_lines(path):
    return [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]


def read(content, dialect):
    return [entry.as_dict() for entry in entries(parse(as_bytes(content), DIALECTS[dialect]))]


def findings(content, dialect):
    return syntax_findings(parse(as_bytes(content), DIALECTS[dialect]), DIALECTS[dialect])


def edited(content, dialect, *items):
    return edit(parse(as_bytes(content), DIALECTS[dialect]), items, DIALECTS[dialect]).data


def as_recorded(found):
    """Entries without what the recorded readings leave out."""
    return [
        {
            **{key: value for key, value in entry.items() if key not in ("line", "comment", "enabled")},
            "options": {key: value for key, value in entry["options"].items() if key != "slot"},
        }
        for entry in found
    ]
