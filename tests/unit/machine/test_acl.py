from __future__ import annotations

import os
import struct

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._login.permissions import exposures
from ansible_collections.ttyctl.unix.plugins.module_utils._machine import acl
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.this_host import ThisHost

TRIVIAL = "owner@:rw-p--aARWcCos:-------:allow\ngroup@:r-----a-R-c--s:-------:allow\n"


@pytest.mark.parametrize(
    ("text", "is_open"),
    [
        (TRIVIAL, False),
        (f"  user:1001:-w------------:-------:allow\n{TRIVIAL}", True),
        (f"everyone@:-----------C--:-------:allow\n{TRIVIAL}", True),
        (f"user:1001:-w------------:-------:deny\nuser:1001:r-------------:-------:allow\n{TRIVIAL}", False),
        (f"user:1001:rw------------:f-i----:allow\n{TRIVIAL}", False),
        ("user::rw-\nuser:1001:rw-\nmask::rw-\n", True),
        ("user::rw-\nuser:1001:rw-\t# effective: r--\nmask::r--\n", False),
    ],
)
def test_what_getfacl_prints(monkeypatch, text, is_open):
    monkeypatch.delattr(os, "listxattr", raising=False)
    monkeypatch.setattr(acl, "_GETFACL", __file__)
    monkeypatch.setattr(acl, "_run", lambda *_command: text)
    assert acl.lets_others_write("file") == is_open


def test_an_acl_that_does_not_read_back_stops_the_write(monkeypatch):
    monkeypatch.setattr(acl, "_GETFACL", __file__)
    monkeypatch.setattr(acl, "_run", lambda *command: TRIVIAL * (1 + (command[-1] == "old")))
    with pytest.raises(TtysError, match="cannot be carried over"):
        acl.copy_acl("old", "new")


def test_a_linux_acl_is_reported_and_not_mended(make_file):
    path = make_file("")
    entries = ((1, 6, -1), (2, 6, 12345), (4, 4, -1), (0x10, 6, -1), (0x20, 4, -1))
    try:
        os.setxattr(
            path, "system.posix_acl_access", b"\2\0\0\0" + b"".join(struct.pack("<HHi", *each) for each in entries)
        )
    except (AttributeError, OSError) as error:
        pytest.skip(f"no access lists here: {error}")
    exposure = next(exposures(ThisHost(), [str(path)]))
    assert (exposure.by_acl, exposure.can_mend) == (True, False)
