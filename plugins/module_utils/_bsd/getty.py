# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a BSD's getty does with its arguments and its class."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from .._base.errors import shown
from .._gettytab.classes import Gettytab, Value
from .._login.access import Access, CommandContext, LoginKind, unknown, worst
from .._login.commands.shell import follow_text
from .._login.known_programs import loads_code

_LOGIN = "/usr/bin/login"


class Getty:
    def __init__(self, gettytab: Gettytab | None, needs_its_class: bool = False) -> None:
        """While syslogd runs, FreeBSD's getty dies of a class that it cannot load. The others go on with `default`."""
        self._gettytab, self._needs_its_class = gettytab, needs_its_class
        self._judged: dict[str, Access] = {}

    def __call__(self, argv: list[str], context: CommandContext) -> Access:
        """argv ends in the terminal's name, which init appends."""
        remedy = f'Give it exactly one class, such as "{argv[0]} std.9600".'
        if len(argv) > 3 and argv[2] != argv[-1] and not (argv[2] == "-" and context.attached):
            why = f"gives getty two arguments, so it takes {shown(argv[2])} for the device"
            access = Access(LoginKind.BROKEN, why, remedy)
            # If that is a real terminal, the class works there.
            if (elsewhere := self.of_class(argv[1], context)).may_be_open:
                access = elsewhere
        elif len(argv) < 3 and not context.attached:
            return Access(LoginKind.BROKEN, "gives getty no class, so it exits at once", remedy)
        else:
            access = self.of_class(argv[1] if len(argv) > 1 else "default", context)
        return access._replace(getty=tuple(argv))

    def of_class(self, name: str, context: CommandContext) -> Access:
        gettytab = self._gettytab
        if gettytab is None:
            return Access(LoginKind.PASSWORD)
        if name not in self._judged:
            self._judged[name] = Access(LoginKind.PASSWORD)  # in case lo= leads back here
            values = gettytab.resolve(name)
            found = [_of_values(name, values, context)]
            if self._needs_its_class and (fault := gettytab.expand(name).fault):
                why = f"has the class {shown(name)}, which {fault}, so getty dies before it gives a prompt"
                found.append(Access(LoginKind.BROKEN, why, "Correct the name, or the class in gettytab."))
            for later in reachable(name, gettytab)[1:]:
                if (access := _of_values(later, gettytab.resolve(later), context)).may_be_open:
                    found.append(access._replace(capability=next(_successors(values, gettytab))[0]))
            self._judged[name] = worst(*found)
        return self._judged[name]


def reachable(name: str, gettytab: Gettytab) -> list[str]:
    """The class, and all that someone at the terminal can move on to, by a BREAK or by choosing a speed."""
    found, waiting = {name: None}, [name]
    while waiting:
        for _capability, successor in _successors(gettytab.resolve(waiting.pop()), gettytab):
            if successor not in found:
                found[successor] = None
                waiting.append(successor)
    return list(found)


def _successors(values: Mapping[str, Value], gettytab: Gettytab) -> Iterator[tuple[str, str]]:
    """Each with the capability that leads to it."""
    if values.get("nx") and "al" not in values:
        yield "nx", str(values["nx"])
    if "ab" in values:
        yield from (("ab", name) for name in gettytab.records if name.endswith("-baud"))
    if "ps" in values:
        yield from (("ps", name) for name in gettytab.records if name.startswith("std."))


def _of_values(name: str, values: Mapping[str, Value], context: CommandContext) -> Access:
    context = context._replace(attached=True)
    found = []
    if values.get("iM"):
        greeting = follow_text(str(values["iM"]), [], str(values["iM"]), context, may_end=True)
        found += [_through(name, "iM", greeting)] if greeting.may_be_open else []
    if any(map(loads_code, str(values.get("ev", "")).split(","))):
        found.append(_through(name, "ev", unknown("login", "with settings that can change what runs")))
    if "pp" in values:  # started at once with pl, and otherwise by anyone who sends a PPP frame
        found.append(_through(name, "pp", context.follow([str(values["pp"]), "/dev/tty"])))
    if "pp" not in values or "pl" not in values:
        found.append(_login(name, values, context))
    return worst(*found)


def _login(name: str, values: Mapping[str, Value], context: CommandContext) -> Access:
    user = None if "nn" in values else values.get("al")
    if user is not None and (not any(map(str.isalnum, str(user))) or str(user).startswith("-")):
        why = f"has the class {shown(name)}, whose al= is empty or not a user name, so getty gives no prompt"
        return Access(LoginKind.BROKEN, why, "Remove al= from the class with ttyctl.unix.gettytab.")
    program = str(values.get("lo", _LOGIN))
    if "lo" in values and not (context.programs[program].exists and context.programs[program].executable):
        why = f"has the class {shown(name)}, whose lo= names {shown(program)}, which is missing or not executable"
        return Access(LoginKind.BROKEN, why, "Install the program, or correct lo= with ttyctl.unix.gettytab.")
    # Without al= or nn the user types the last argument, and a shell would take commands from /dev/tty.
    arguments = ["-fp", str(user)] if user else ["-p", "--", "/dev/tty"]
    access = context.follow([program, "-p"] if "nn" in values else [program, *arguments])
    if access.by_login and user and access.user == user:
        why = f"has the class {shown(name)}, which logs {shown(str(user))} in without a password"
        remedy = "Choose another class, or remove al= with ttyctl.unix.gettytab."
        return access._replace(why=why, remedy=remedy, capability="al")
    return _through(name, "lo", access)


def _through(name: str, capability: str, access: Access) -> Access:
    if access.asks:
        return access
    keeps_remedy = not access.is_known or access.by_settings
    remedy = access.remedy if keeps_remedy else f"Choose another class, or remove {capability}= from it."
    why = f"has the class {shown(name)}, whose {capability}= {access.why}"
    return access._replace(why=why, remedy=remedy, capability=capability)
