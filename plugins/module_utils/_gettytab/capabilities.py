# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""One table: the capabilities that each system's getty reads, from its libexec/getty/init.c."""

from __future__ import annotations

from typing import NamedTuple

TEXT, NUMBER, FLAG = "=", "#", ""


class Getty(NamedTuple):
    name: str
    kinds: dict[str, str]  # by capability, the mark that follows its name
    parities: tuple[str, ...]  # a class that has one of them takes none from `default`


def _getty(name: str, texts: str, numbers: str = "", flags: str = "", parities: str = "op ep ap") -> Getty:
    common = (
        (TEXT, f"nx cl im lm er kl et pc tt ev lo hn he in qu xn xf bk su ds rp fl we ln {texts}"),
        (NUMBER, f"is os sp nd cd td fd bd to pf c0 c1 c2 i0 i1 i2 l0 l1 l2 o0 o1 o2 {numbers}"),
        (FLAG, f"ht nl ep op ap ec co cb ck ce pe rw xc lc uc ig ps hc ub ab dx np mb {flags}"),
    )
    return Getty(name, {key: kind for kind, keys in common for key in keys.split()}, tuple(parities.split()))


GETTYS = {
    getty.name: getty
    for getty in (
        _getty("freebsd", "pp Lo if ic ac al df iM", "f0 f1 f2 de rt ct dc", "hw nc pl", "op ep ap np"),
        _getty("dragonfly", "pp Lo if ic ac al df", "f0 f1 f2 de rt ct dc", "hw nc pl", "op ep ap np"),
        _getty("netbsd", "pp st b2 if al", "f0 f1 f2", "cs nn"),
        _getty("openbsd", ""),
    )
}


def getty_of(dialect: str) -> Getty:
    """Where the getty's source is not known to us, FreeBSD's table stands in: it has the most ways in."""
    return GETTYS.get(dialect, GETTYS["freebsd"])
