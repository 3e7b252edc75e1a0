# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a BSD's getty does with its arguments and its class."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from .._base.errors import shown
from .._gettytab.classes import Gettytab, Value
from .._login.access import BROKEN, OPEN, PASSWORD, UNKNOWN, Access, Context, unknown, worst
from .._login.programs import follow, loads_code

_LOGIN = "/usr/bin/login"


class Getty:
    def __init__(self, gettytab: Gettytab | None) -> None:
        self._gettytab = gettytab
        self._judged: dict[str, Access] = {}

    def __call__(self, argv: list[str], context: Context) -> Access:
        """argv ends in the terminal's name, which init appends."""
        remedy = f'Give it exactly one class, such as "{argv[0]} std.9600".'
        if len(argv) > 3 and argv[2] != argv[-1] and not (argv[2] == "-" and context.attached):
            why = f"gives getty two arguments, so it takes {shown(argv[2])} for the device"
            access = Access(BROKEN, why, remedy)
            # If that is a real terminal, the class works there.
            if (elsewhere := self.of_class(argv[1], context)).kind in (OPEN, UNKNOWN):
                access = elsewhere
        elif len(argv) < 3 and not context.attached:
            return Access(BROKEN, "gives getty no class, so it exits at once", remedy)
        else:
            access = self.of_class(argv[1] if len(argv) > 1 else "default", context)
        return access._replace(getty=tuple(argv))

    def of_class(self, name: str, context: Context) -> Access:
        if self._gettytab is None:
            return Access(PASSWORD)
        if name not in self._judged:
            self._judged[name] = Access(PASSWORD)  # in case lo= leads back here
            first, *later = (
                _of_values(each, self._gettytab.resolve(each), context) for each in reachable(name, self._gettytab)
            )
            self._judged[name] = worst(first, *(access for access in later if access.kind in (OPEN, UNKNOWN)))
        return self._judged[name]


def reachable(name: str, gettytab: Gettytab) -> list[str]:
    """The class, and all that someone at the terminal can move on to, by a BREAK or by choosing a speed."""
    found, waiting = {name: None}, [name]
    while waiting:
        for successor in _successors(gettytab.resolve(waiting.pop()), gettytab):
            if successor not in found:
                found[successor] = None
                waiting.append(successor)
    return list(found)


def _successors(values: Mapping[str, Value], gettytab: Gettytab) -> Iterator[str]:
    if values.get("nx") and "al" not in values:
        yield str(values["nx"])
    if "ab" in values:
        yield from (name for name in gettytab.records if name.endswith("-baud"))
    if "ps" in values:
        yield from (name for name in gettytab.records if name.startswith("std."))


def _of_values(name: str, values: Mapping[str, Value], context: Context) -> Access:
    context = context._replace(attached=True)
    found = []
    if values.get("iM"):
        from .._login.shell import follow_text

        greeting = follow_text(str(values["iM"]), [], str(values["iM"]), context, may_end=True)
        found += [_through(name, "iM", greeting)] if greeting.kind in (OPEN, UNKNOWN) else []
    if any(map(loads_code, str(values.get("ev", "")).split(","))):
        found.append(_through(name, "ev", unknown("login", "with settings that can change what runs")))
    if "pp" in values:  # started at once with pl, and otherwise by anyone who sends a PPP frame
        found.append(_through(name, "pp", follow([str(values["pp"]), "/dev/tty"], context)))
    if "pp" not in values or "pl" not in values:
        found.append(_login(name, values, context))
    return worst(*found)


def _login(name: str, values: Mapping[str, Value], context: Context) -> Access:
    user = None if "nn" in values else values.get("al")
    if user is not None and (not any(map(str.isalnum, str(user))) or str(user).startswith("-")):
        why = f"has the class {shown(name)}, whose al= is empty or no name, so getty gives no prompt"
        return Access(BROKEN, why, "Remove al= from the class with ttyctl.unix.gettytab.")
    program = str(values.get("lo", _LOGIN))
    # Without al= or nn the user types the last argument, and a shell would take commands from /dev/tty.
    arguments = ["-p"] if "nn" in values else ["-fp", str(user)] if user else ["-p", "--", "/dev/tty"]
    access = follow([program, *arguments], context)
    if access.kind == OPEN and user and access.user == user:
        why = f"has the class {shown(name)}, which logs {shown(str(user))} in without a password"
        return access._replace(why=why, remedy="Choose another class, or remove al= with ttyctl.unix.gettytab.")
    return _through(name, "lo", access)


def _through(name: str, capability: str, access: Access) -> Access:
    if access.kind not in (OPEN, UNKNOWN, BROKEN):
        return access
    remedy = access.remedy if access.kind == UNKNOWN else f"Choose another class, or remove {capability}= from it."
    return access._replace(why=f"has the class {shown(name)}, whose {capability}= {access.why}", remedy=remedy)
