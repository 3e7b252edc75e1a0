from __future__ import annotations

import ctypes
import os
import pwd
from types import SimpleNamespace

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import System
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.passwords import read_accounts

HASH = "$6$salt$0123456789abcdef"


@pytest.fixture
def ask(make_file, monkeypatch):
    def run(database, uid=0, **system):
        accounts = {
            name: SimpleNamespace(pw_name=name, pw_passwd=hashed, pw_uid=0) for name, hashed in database.items()
        }
        monkeypatch.setattr(os, "geteuid", lambda: uid)
        monkeypatch.setattr(pwd, "getpwnam", accounts.__getitem__)
        monkeypatch.setattr(pwd, "getpwall", accounts.values)
        return read_accounts(str(make_file(f"root:{HASH}:0:0::\n")), System("freebsd", **system), has_database=True)

    return run


@pytest.mark.parametrize(
    ("database", "states"),
    [({"root": ""}, {"root": "empty"}), ({}, {}), ({"root": HASH, "toor": ""}, {"root": "set", "toor": "empty"})],
)
def test_the_database_counts_and_the_difference_is_named(ask, database, states):
    assert (ask(database).states, "pwd_mkdb" in ask(database).note) == (states, True)


def test_only_root_can_ask(ask):
    assert ask({"root": HASH}) == ({"root": "set"}, "")
    with pytest.raises(TtysError, match="become"):
        ask({"root": "*"}, uid=1000)


def test_openbsd_shows_the_hash_through_another_call(ask, monkeypatch):
    def getpwnam_shadow(name):
        return [name, HASH.encode()]

    monkeypatch.setattr(ctypes, "CDLL", lambda _name: SimpleNamespace(getpwnam_shadow=getpwnam_shadow))
    assert ask({"root": "*"}, hides_hashes=True).root == "set"
