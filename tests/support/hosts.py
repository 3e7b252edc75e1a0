"""Facts of hosts that do not exist, for the pure functions."""

from __future__ import annotations

from collections import defaultdict

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.facts import Facts
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import Host
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.capabilities import getty_of
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.classes import Gettytab
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.parser import parse
from ansible_collections.ttyctl.unix.plugins.module_utils._login.access import Program
from ansible_collections.ttyctl.unix.plugins.module_utils._login.accounts import Account, Accounts
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.this_host import ThisHost
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS

GETTYTAB = "default:np:\nPc:ht:\nal.Pc:al=root:tc=Pc:\n"


def make_gettytab(text, dialect="freebsd"):
    return Gettytab(parse(text.encode() if isinstance(text, str) else text), getty_of(dialect))


def named_host(name="FreeBSD", release="14.3-RELEASE"):
    """This machine's files under another system's name."""
    return Host(ThisHost(), name, release, "amd64", uid=0, pid=1)


def with_root(password="set", *others):
    return Accounts((Account("root", 0, password), *others) if password else others)


def make_facts(dialect="freebsd", gettytab=GETTYTAB, scripts=(), **others):
    programs = defaultdict(Program, {path: Program(script=text, trusted=True) for path, text in dict(scripts).items()})
    facts = Facts(named_host(), "/nonexistent/ttys", DIALECTS[dialect], "/nonexistent/gettytab")
    return facts.with_gettytab(gettytab.encode())._replace(**{"programs": programs, "accounts": with_root(), **others})
