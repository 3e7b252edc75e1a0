# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""All that the guard, the audit and the reload know of a host is in one Facts."""

from __future__ import annotations

import os
from collections.abc import Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from .._base.errors import TtysError
from .._disk.programs import Lookups, foreign_program, own_program
from .._disk.read import read_file
from .._gettytab.capabilities import getty_of
from .._gettytab.classes import Gettytab
from .._gettytab.parser import parse
from .._login.access import Program
from .._ttys.dialects import Dialect
from .host import Host

if TYPE_CHECKING:
    from .._disk.permissions import Exposure
    from .._login.accounts import Accounts

_UNSEEN: Mapping[str, Program] = Lookups(lambda _path: Program())


class Facts(NamedTuple):
    """The defaults stand for a lone file, of which only the text is known."""

    host: Host
    path: str
    dialect: Dialect
    is_own: bool = False
    is_jail: bool | None = False  # None if the system should have answered and did not
    appliance: str = ""
    consoles: tuple[str, ...] | None = None  # the kernel's active ones
    devices: Mapping[str, str] | None = None  # for a name: itself, one that differs in letter case, or ""
    programs: Mapping[str, Program] = _UNSEEN
    gettytab: Gettytab | None = None
    has_gettytab_db: bool = False
    accounts: Accounts | None = None
    exposures: tuple[Exposure, ...] = ()
    problems: Mapping[str, str] = {}  # why "gettytab", "accounts" or "exposures" could not be read

    @property
    def is_live(self) -> bool:
        """Whether this host's init runs the file."""
        return self.is_own and self.host.system.is_bsd and self.is_jail is False

    def beside(self, name: str) -> str:
        return os.path.join(os.path.dirname(self.host.ttys_path if self.is_own else self.path), name)

    def text_only(self) -> Facts:
        """Without what may differ by the next boot: devices, consoles and programs."""
        return self._replace(consoles=None, devices=None, programs=_UNSEEN)


def look_at_terminals(host: Host, path: str, dialect: Dialect) -> Facts:
    """Enough to say what each line does. The whole audit needs look()."""
    facts = Facts(host, path, dialect, host.owns(path))
    if facts.is_own:
        facts = facts._replace(
            is_jail=host.is_jail(),
            consoles=_consoles(host) if "onifconsole" in dialect.states else None,
            devices=Lookups(_device),
            programs=Lookups(own_program),
        )
    else:
        root = os.path.dirname(os.path.dirname(os.path.abspath(path)))
        facts = facts._replace(programs=Lookups(lambda program: foreign_program(root, program)))
    gettytab = facts.beside("gettytab")
    try:
        if (data := read_file(gettytab)) is not None:
            facts = facts._replace(gettytab=Gettytab(parse(data), getty_of(dialect.name)))
    except TtysError as error:
        facts = facts._replace(problems={"gettytab": str(error)})
    return facts._replace(has_gettytab_db=os.path.exists(f"{gettytab}.db"))


def _consoles(host: Host) -> tuple[str, ...] | None:
    answer = host.sysctl("kern.console")  # such as "ttyv0,/ttyv0,ttyu0,": the active ones, then all
    return None if answer is None else tuple(answer.partition("/")[0].split(","))


def _device(name: str) -> str:
    if os.path.exists(os.path.join("/dev", name)):
        return name
    with suppress(OSError):
        return next((other for other in os.listdir("/dev") if other.lower() == name.lower()), "")
    return ""
