# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whom login lets in, by the accounts and PAM together, and the findings that follow."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Literal, NamedTuple

from .._base.errors import listed, shown
from .._base.findings import Finding, not_checked, raised
from .._base.lookups import Lookups
from .access import Program
from .accounts import Account, Accounts
from .limits.line_limits import LineLimits
from .pam.dispatch import Step, cannot_start, outcomes
from .pam.files import Library, Rule, Stack, Stage
from .pam.modules import DIRECTORIES, FAILURE, LoginAttempt, answers, is_known

Admission = Literal["yes", "maybe", "no"]
ANY_ROOT = Account("root", 0, "set")


class LoginTty(NamedTuple):
    """A terminal as login sees it."""

    name: str
    is_listed: bool  # by `secure` or /etc/securetty
    is_console: bool = False
    group: str = "none"  # the tty group


class LoginRules(NamedTuple):
    accounts: Accounts | None
    stack: Stack | None  # None where login uses no PAM, or its files were not read
    programs: Mapping[str, Program]
    has_module: Mapping[str, bool] = Lookups(lambda _module: True)
    limits: LineLimits = LineLimits()

    def admits(self, account: Account | None, tty: LoginTty, has_password: bool) -> Admission:
        return "no" if account and not self._can_work(account) else self._checks(account, tty, has_password)

    def _checks(self, account: Account | None, tty: LoginTty, has_password: bool) -> Admission:
        if self.stack is None or not self.stack.auth:
            return _without_pam(account, tty, has_password)
        if cannot_start(self.stack.auth, self.stack.library):
            return "no"
        auth = self._stage("auth", account, tty, has_password)
        if True not in auth or not self.admits_without_asking(account, tty):
            return "no"
        return "maybe" if False in auth else "yes"

    def admits_without_asking(self, account: Account | None, tty: LoginTty) -> bool:
        """For login -f, which skips the auth rules."""
        if self.stack is None or not self.stack.auth:
            return True
        return True in self._stage("account", account, tty, has_password=False)

    def admits_root(self, tty: LoginTty) -> bool:
        """Given a password that works."""
        root = (self.accounts and self.accounts.named("root")) or ANY_ROOT
        return self._checks(root._replace(password="set", is_expired=False), tty, has_password=True) != "no"

    def admits_someone(self, tty: LoginTty) -> bool:
        if self.accounts is None:
            return True
        return any(self.admits(account, tty, has_password=True) != "no" for account in self.people)

    def without_password(self, tty: LoginTty) -> tuple[list[str], bool]:
        """Whom PAM lets in, and whether it may let in others. An empty password has a finding of its own."""
        if self.stack is None or not self.stack.auth:
            return [], False
        people = [account for account in self.people if account is None or account.password != "empty"]
        admissions = [(account, self.admits(account, tty, has_password=False)) for account in people]
        users = [account.name if account else "anyone" for account, admission in admissions if admission == "yes"]
        return users, any(admission == "maybe" for _account, admission in admissions)

    def doubt(self) -> str:
        """Why PAM's answer is not certain, and the way out."""
        stack = self.stack or Stack("linux", (), ())
        modules = [rule.module for rule in stack.rules() if not is_known(rule, stack.library)]
        which = listed(dict.fromkeys(map(shown, modules))) or "a condition"
        return (
            f"The answer of {which} cannot be foreseen. If a module asks for a secret, list it in "
            f"console_hardening_trusted. Or require one that does as well: {listed(stack.paths)}."
        )

    def kept_off(self, tty: LoginTty) -> dict[Account | None, str]:
        """Who could log in there but for login.conf or login.access, each with the file that refuses."""
        if self.stack is None or not self.limits.are_set:
            return {}
        unlimited = self._replace(limits=LineLimits())
        found = {}
        for account in self.people:
            if self.admits(account, tty, True) == "no" and unlimited.admits(account, tty, True) != "no":
                files = (self.limits.refusing_file(rule, account, tty.name, tty.group) for rule in self.stack.account)
                found[account] = next(filter(None, files))
        return found

    @property
    def people(self) -> list[Account | None]:
        everyone = self.accounts.everyone if self.accounts else (ANY_ROOT,)
        by_pam = self.stack is not None and any(map(self.stack.has, DIRECTORIES))
        return [*everyone, None] if by_pam or (self.accounts and self.accounts.has_directory) else [*everyone]

    def _can_work(self, account: Account) -> bool:
        # The stand-in for root has no shell of its own that could be missing.
        return account is ANY_ROOT or (account.has_shell and self.programs[account.shell].exists)

    def _stage(self, stage: Stage, account: Account | None, tty: LoginTty, has_password: bool) -> set[bool]:
        if self.stack is None:
            return {True}
        library = self.stack.library
        attempt = LoginAttempt(account, tty.name, has_password, tty.is_listed, tty.is_console, self.stack.service)

        def step(rule: Rule) -> Step:
            if rule.substack is not None:
                return Step(rule.control, frozenset(), tuple(map(step, rule.substack)))
            if not self.has_module[rule.module]:
                return Step(rule.control, frozenset({"module_unknown"}))
            if stage == "account" and self.limits.refusing_file(rule, account, tty.name, tty.group):
                return Step(rule.control, FAILURE)
            return Step(rule.control, answers(rule, stage, attempt, library))

        return _outcomes(tuple(map(step, self.stack.auth if stage == "auth" else self.stack.account)), library)


@lru_cache(maxsize=256)
def _outcomes(steps: tuple[Step, ...], library: Library) -> set[bool]:
    """Most accounts of a host get the same answers."""
    return outcomes(steps, library)


def _without_pam(account: Account | None, tty: LoginTty, has_password: bool) -> Admission:
    if account is None:
        return "maybe" if has_password else "no"
    if account.is_expired or (account.uid == 0 and not tty.is_listed):
        return "no"
    return "yes" if account.password == "empty" or (account.password == "set" and has_password) else "no"


def empty_passwords(login_rules: LoginRules) -> Iterator[Finding]:
    if login_rules.accounts is None:
        return
    note = login_rules.accounts.note
    for account in login_rules.accounts.everyone:
        name = account.name
        if account.password != "empty":
            continue
        if name == "root":
            message = (
                "Root's password is empty, so single-user mode asks for none, whatever else is set. "
                "Set one: passwd root."
            )
            yield raised("root-password-empty", message + note, fatal=True, user=name)
        elif account.uid == 0:
            message = (
                f"The account {shown(name)} has uid 0 and an empty password, so it gives a root shell wherever root "
                "may log in. Give it a password, or lock it."
            )
            yield raised("root-password-empty", message + note, user=name)
        elif login_rules.admits(account, LoginTty("console", is_listed=True), has_password=False) != "no":
            message = (
                f"The account {shown(name)} has an empty password, so anyone at a terminal gets its shell. "
                "Give it a password, or lock it."
            )
            yield raised("password-empty", message + note, name, user=name)


def pam_findings(login_rules: LoginRules, ttys: Sequence[LoginTty]) -> Iterator[Finding]:
    """ttys are the terminals on which login runs."""
    stack = login_rules.stack
    if stack is None or not ttys:
        return
    files = listed(stack.paths) or "/etc/pam.d/login"
    if cannot_start(stack.auth, stack.library):
        message = f"PAM has no auth rules for login that it can use, so nobody can log in. Restore {files}."
        yield raised("broken-login", message)
        return
    is_any_unsure = False
    for tty in ttys:
        users, is_unsure = login_rules.without_password(tty)
        is_any_unsure |= is_unsure
        if users:
            message = (
                f"PAM lets {listed(map(shown, users))} log in without a password. Correct the auth rules: {files}."
            )
            yield raised("autologin", message, tty.name, user=", ".join(users))
    if is_any_unsure:
        yield not_checked(f"PAM may let someone log in without a password. {login_rules.doubt()}")
