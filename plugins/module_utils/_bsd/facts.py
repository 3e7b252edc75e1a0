# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""All that the guard, the audit and the reload know of a host is in one Facts."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping
from typing import Literal, NamedTuple

from .._gettytab.capabilities import getty_of
from .._gettytab.classes import Gettytab
from .._gettytab.parser import parse
from .._loader.console import Console
from .._login.access import Access, Program
from .._login.accounts import Accounts
from .._login.commands.greeters import UNREAD
from .._login.commands.program_files import UNSEEN
from .._login.limits.line_limits import LineLimits
from .._login.pam.files import Stack
from .._login.permissions import Exposure
from .._login.rules import LoginRules
from .._ttys.dialects import Dialect
from .host import Host

Part = Literal["gettytab", "accounts", "pam", "limits", "exposures"]


class Device(NamedTuple):
    has_node: bool
    has_hardware: bool
    near: str = ""  # a node whose name differs only in letter case


class Facts(NamedTuple):
    """The defaults stand for a lone file, of which only the text is known."""

    host: Host
    path: str
    dialect: Dialect
    gettytab_path: str
    is_system_file: bool = False  # the file is the one that this host or image boots with
    is_jail: bool | None = False  # None if the system should have answered and did not
    appliance: str = ""
    consoles: tuple[str, ...] | None = None  # the kernel's active ones, the main one first
    boot_console: Console | None = None
    devices: Mapping[str, Device] | None = None
    programs: Mapping[str, Program] = UNSEEN
    greeters: Mapping[str, Access] = UNREAD
    gettytab_data: bytes | None = None
    gettytab: Gettytab | None = None
    has_gettytab_db: bool = False
    accounts: Accounts | None = None
    pam: Stack | None = None
    limits: LineLimits = LineLimits()
    exposures: tuple[Exposure, ...] = ()
    trusted: tuple[str, ...] = ()  # PAM modules and login styles that the user says ask for a secret
    problems: Mapping[Part, str] = {}  # why a part could not be read

    @property
    def is_run_by_init(self) -> bool:
        return self.is_system_file and self.host.is_running and self.host.system.is_bsd and self.is_jail is False

    @property
    def login_rules(self) -> LoginRules:
        return LoginRules(self.accounts, self.pam, self.programs, limits=self.limits)

    @property
    def rules_without_limits(self) -> LoginRules:
        """For ways in, which count even on a line that login.conf or login.access closes today."""
        return LoginRules(self.accounts, self.pam, self.programs)

    @property
    def passwords_path(self) -> str:
        return (
            "/etc/master.passwd"
            if self.is_system_file
            else posixpath.join(posixpath.dirname(self.path), "master.passwd")
        )

    def device_of(self, name: str) -> str:
        """The terminal that a name stands for."""
        names = self.dialect.console_names
        if name not in names:
            return name
        return self.consoles[0] if self.consoles else names[0]

    def with_gettytab(self, data: bytes | None) -> Facts:
        table = None if data is None else Gettytab(parse(data), getty_of(self.dialect.name))
        return self._replace(gettytab_data=data, gettytab=table)

    def text_only(self) -> Facts:
        """Without what may differ by the next boot: devices, consoles and programs."""
        return self._replace(consoles=None, devices=None, programs=UNSEEN)
