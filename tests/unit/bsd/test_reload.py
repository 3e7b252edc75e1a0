from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.facts import Facts
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.reload import Reload, plan_reload
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support.hosts import named_host as host

BSDS = {"FreeBSD", "DragonFly", "NetBSD", "Minix", "OpenBSD"}
SYSTEMS = sorted(BSDS | {"Darwin", "Linux", "GNU", "SunOS"})


def plan(system, before, after, path="/etc/ttys"):
    lines = [parse(f"{text}\n".encode(), host(system).dialect) for text in (before, after)]
    own = host(system)
    return plan_reload(Facts(own, path, own.dialect, "", own.boots_with(path)), *lines)._replace(restart_gettys=False)


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize(
    ("before", "after", "signalled"),
    [
        ("t a b off", "t a b on", BSDS),
        ("t a b on", "t a b off", BSDS),
        ("t a b on", "", BSDS),
        ("", "t a b on", BSDS),
        ("t a b on", "t x b on", BSDS),
        ("t a b on", "t a b on window=x", BSDS),
        ("t a b on", "t a x on", {"FreeBSD", "DragonFly"}),
        ("t a b off", "t a b onifconsole", {"FreeBSD"}),
        ("t a b on", "t a b on ifconsole", {"DragonFly"}),
        ("t a b on", "t a b on\nt a b off", BSDS),
        ("t a b on secure", "t a b on", set()),
        ("t a b on", "t a b on group=x # note", set()),
        ("t a b off", "t x y off", set()),
        ("t a b off", "", set()),
    ],
)
def test_init_is_signalled_for_what_it_acts_on(system, before, after, signalled):
    assert plan(system, before, after) == Reload(signal_init=system in signalled)
    assert plan(system, before, after, path="/jails/www/etc/ttys") == Reload()


@pytest.mark.parametrize("system", SYSTEMS)
def test_ttyflags_gets_the_lines_whose_line_control_changed(system):
    before = "t a b off local\nu a b off\nv a b off local\ngone a b off local"
    after = "t a b off\nu a b off rtscts\nv a b off local secure\nnew a b off softcar\nplain a b off"
    names = ("t", "u", "new") if system in ("NetBSD", "Minix", "OpenBSD") else ()
    assert plan(system, before, after) == Reload(ttyflags=names)


@pytest.mark.parametrize(
    ("system", "release", "dialect"),
    [
        ("FreeBSD", "8.4-RELEASE", "freebsd9"),
        ("FreeBSD", "9.2-RELEASE", "freebsd9"),
        ("FreeBSD", "9.3-RELEASE", "freebsd"),
        ("FreeBSD", "15.0-RELEASE", "freebsd"),
        ("MidnightBSD", "3.2", "freebsd"),
        ("DragonFly", "6.4-RELEASE", "dragonfly"),
        ("NetBSD", "10.1", "netbsd"),
        ("OpenBSD", "7.7", "openbsd"),
        ("Darwin", "24.0.0", "macos"),
    ],
)
def test_the_own_file_is_read_in_the_own_dialect_whatever_it_holds(system, release, dialect):
    foreign = b"t a b on dtrcts\n"
    assert host(system, release).dialect_for("/etc/../etc/ttys", foreign, "auto").name == dialect
    assert host(system, release).dialect_for("/mnt/etc/ttys", foreign, "auto").name == "netbsd"


def test_on_linux_even_the_own_file_is_guessed():
    assert host("Linux").dialect_for("/etc/ttys", b"t a b onifexists\n", "auto").name == "freebsd"
