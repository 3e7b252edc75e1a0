"""Facts of hosts that do not exist, for the pure functions."""

from __future__ import annotations

from collections import defaultdict

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.facts import Facts
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import Host
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.capabilities import getty_of
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.classes import Gettytab
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.parser import parse
from ansible_collections.ttyctl.unix.plugins.module_utils._login.access import Program
from ansible_collections.ttyctl.unix.plugins.module_utils._login.accounts import Accounts
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS

GETTYTAB = "default:np:\nPc:ht:\nal.Pc:al=root:tc=Pc:\n"


def make_gettytab(text, dialect="freebsd"):
    return Gettytab(parse(text.encode() if isinstance(text, str) else text), getty_of(dialect))


def make_facts(dialect="freebsd", gettytab=GETTYTAB, scripts=(), run=None, **others):
    programs = defaultdict(Program, {path: Program(script=text, trusted=True) for path, text in dict(scripts).items()})
    return Facts(
        Host("FreeBSD", "14.3-RELEASE", "amd64", run),
        "/nonexistent/ttys",
        DIALECTS[dialect],
        gettytab=make_gettytab(gettytab, dialect),
        programs=programs,
        accounts=Accounts({"root": "set"}),
    )._replace(**others)
