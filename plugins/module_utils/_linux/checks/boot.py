# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Kernel arguments that will give a shell at the next boot."""

from __future__ import annotations

from collections.abc import Iterator

from ..._base.findings import Finding, raised
from ..._login.access import access_findings
from ..facts import Facts

_INITS = ("/sbin/init", "/usr/sbin/init", "/lib/systemd/systemd", "/usr/lib/systemd/systemd")
_BREAKS = frozenset(("break", "rd.break", "systemd.break", "rd.systemd.break"))


def boot_findings(facts: Facts) -> Iterator[Finding]:
    for source, arguments in facts.boots:
        remedy = f"Remove that argument from {source}, and from what that file is made from."
        if source and arguments.get("init", _INITS[0]) not in _INITS:
            access = facts.context.follow([arguments["init"]])
            if access.may_be_open:
                why = f"replaces init through init=, and {access.why}"
                yield from access_findings(access._replace(why=why, remedy=remedy), "loader")
        for name in sorted(_BREAKS.intersection(arguments if source else ())):
            yield raised("autologin", f"'loader' stops in a root shell through the argument {name}. {remedy}", "loader")
