# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The files that keep accounts off some terminals of a BSD, each through the PAM module that reads it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from ..._machine.interface import Machine
from ..accounts import Account
from ..pam.files import Rule, Stack
from .login_access import LoginAccess, read_login_access
from .login_conf import LoginConf, read_login_conf


class LineLimits(NamedTuple):
    login_conf: LoginConf | None = None
    login_access: Mapping[Rule, LoginAccess] = {}

    @property
    def are_set(self) -> bool:
        return bool(self.login_conf or self.login_access)

    def refusing_file(self, rule: Rule, account: Account | None, terminal: str, group: str) -> str:
        """The file by which this account rule refuses, if it does."""
        if rule.module == "pam_unix" and self.login_conf and self.login_conf.refuses(account, terminal, group):
            return self.login_conf.path
        access = self.login_access.get(rule)
        return access.path if access and access.refuses(account, terminal) else ""


def read_line_limits(machine: Machine, stack: Stack, system: str) -> LineLimits:
    """system is a dialect. NetBSD's login.conf has nothing on terminals."""
    reads_classes = system != "netbsd" and any(rule.module == "pam_unix" for rule in stack.account)
    access = {
        rule: read_login_access(machine, rule.arguments, is_freebsd=system == "freebsd")
        for rule in stack.account
        if rule.module == "pam_login_access"
    }
    return LineLimits(
        login_conf=read_login_conf(machine) if reads_classes else None,
        login_access={rule: table for rule, table in access.items() if table.rows},
    )
