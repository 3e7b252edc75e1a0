# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""All that the audit and the policy know of a systemd host."""

from __future__ import annotations

import posixpath
from collections.abc import Mapping
from typing import NamedTuple

from .._base.lookups import Lookups
from .._login.access import Access, CommandContext, Program
from .._login.accounts import Accounts
from .._login.commands.follow import follow
from .._login.commands.greeters import UNREAD
from .._login.rules import LoginRules, LoginTty
from .kernel_arguments import Boot
from .pam import Pam
from .systemd.units import Unit


class Facts(NamedTuple):
    units: Mapping[str, Unit]
    virtual_terminals: tuple[str, ...]  # where logind starts a getty when someone switches to them
    devices: Mapping[str, bool]  # whether someone can reach the terminal
    programs: Mapping[str, Program]
    masks: Mapping[str, bool]  # by unit: whether it stays masked after a boot
    local_files: Mapping[str, bool]  # by unit: whether one stands where a mask would
    pam: Pam
    accounts: Accounts | None
    accounts_problem: str = ""
    greeters: Mapping[str, Access] = UNREAD
    consoles: frozenset[str] = frozenset()
    boots: tuple[Boot, ...] = ()
    boot_scripts: Mapping[str, str] = {}
    release: str = ""
    is_ubuntu: bool = False
    sulogin_shell: str = ""
    sulogin_heeds_boot: bool = True  # whether that program reads the boot arguments

    @property
    def login_rules(self) -> LoginRules:
        return LoginRules(self.accounts, self.pam.stack, self.programs, Lookups(self.pam.has_module))

    @property
    def context(self) -> CommandContext:
        return CommandContext(follow, self.programs, self.greeters, _getty, attached=True)

    @property
    def is_list_in_force(self) -> bool:
        """Whether /etc/securetty keeps root from a terminal that it does not name."""
        return self.pam.securetty is not None and not self.login_rules.admits_root(LoginTty("", is_listed=False))

    def tty(self, name: str) -> LoginTty:
        return self.pam.tty(name, is_console=name in self.consoles)

    def is_active(self, unit: str) -> bool:
        return unit in self.units and self.units[unit].is_active


def _getty(argv: list[str], context: CommandContext) -> Access:
    return context.follow([posixpath.join(posixpath.dirname(argv[0]), "agetty"), *argv[1:]])
