# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""One table: what each PAM module that we know can answer to someone at a terminal."""

from __future__ import annotations

import fnmatch
import operator
from collections.abc import Callable, Sequence
from typing import FrozenSet, NamedTuple

from ..accounts import Account, number
from .files import Library, Rule, Stage

Answers = FrozenSet[str]  # the codes that it may return, named as in Linux-PAM's controls
SUCCESS, IGNORE, FAILURE = frozenset({"success"}), frozenset({"ignore"}), frozenset({"auth_err"})
_REFUSALS = frozenset({"auth_err", "user_unknown", "authinfo_unavail"})
_EITHER = SUCCESS | FAILURE
_ANYTHING = SUCCESS | IGNORE | _REFUSALS | {"perm_denied"}

_LOCAL_SECRETS = ("pam_unix", "pam_unix2", "pam_unix_ng", "pam_tcb")
# They know accounts that the host's files do not.
DIRECTORIES = (
    *("pam_sss", "pam_sss_gss", "pam_ldap", "pam_ldapd", "pam_krb5", "pam_winbind", "pam_systemd_home"),
    *("pam_himmelblau", "pam_authd_exec"),
)
_OTHER_SECRETS = (
    *DIRECTORIES,
    *("pam_opie", "pam_skey", "pam_radius", "pam_radius_auth", "pam_tacplus", "pam_ssh", "pam_userdb", "pam_pwdfile"),
    *("pam_fprintd", "pam_u2f", "pam_yubico", "pam_pkcs11", "pam_p11", "pam_oath", "pam_google_authenticator"),
)
# They succeed for an ordinary person, whose password they never check.
_NEVER_ASK = (
    *("pam_permit", "pam_rootok", "pam_shells", "pam_opieaccess", "pam_tally", "pam_tally2", "pam_lastlog"),
    *("pam_gnome_keyring", "pam_kwallet", "pam_kwallet5", "pam_ecryptfs", "pam_fscrypt", "pam_mount"),
)
_ONLY_PREPARE = ("pam_env", "pam_faildelay", "pam_issue", "pam_keyinit")
_MAY_PASS = ("pam_cap", "pam_afslog", "pam_afs_session", "pam_echo", "pam_warn")
_COMPARISONS: dict[str, Callable[[int, int], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "eq": operator.eq,
    "ne": operator.ne,
}


class LoginAttempt(NamedTuple):
    account: Account | None  # None for someone whom only a directory knows
    terminal: str
    has_password: bool
    # What root's list says of this terminal, by whether the rule spares the kernel's console.
    is_listed: bool = True
    is_console: bool = False
    service: str = "login"


def answers(rule: Rule, stage: Stage, attempt: LoginAttempt, library: Library) -> Answers:
    module, account = rule.module, attempt.account
    if module in _LOCAL_SECRETS:
        return _unix(rule, stage, attempt)
    if module in _OTHER_SECRETS:
        return _other_secret(rule, stage, attempt)
    if module in _NEVER_ASK:
        return SUCCESS
    if module in _ONLY_PREPARE or (module == "pam_group" and library == "linux"):
        return IGNORE
    if module in _MAY_PASS:
        return SUCCESS | IGNORE
    if module == "pam_deny":
        return FAILURE
    if module == "pam_nologin":
        return IGNORE if library == "linux" and "successok" not in rule.arguments else SUCCESS
    if module == "pam_faillock":
        return IGNORE | FAILURE if "authfail" in rule.arguments else SUCCESS
    if module == "pam_self":  # login runs as root, whom it spares unless told otherwise
        return _as_answers("allow_root" in rule.arguments and account is not None and account.uid == 0)
    if module == "pam_securetty":
        is_spared = attempt.is_console and "noconsole" not in rule.arguments
        return _as_answers(account is None or account.uid != 0 or attempt.is_listed or is_spared)
    if module == "pam_localuser" and not any(word.startswith("file=") for word in rule.arguments):
        return SUCCESS if account else frozenset({"perm_denied"})
    if module == "pam_succeed_if":
        return _succeed_if(rule.arguments, attempt)
    if module == "pam_usertype":
        return _EITHER
    return _other_secret(rule, stage, attempt) if rule.is_trusted else _ANYTHING


def is_known(rule: Rule, library: Library) -> bool:
    """Whether its answer to someone without a password can be told."""
    attempt = LoginAttempt(Account("root", 0, "set"), "console", has_password=False)
    return answers(rule, "auth", attempt, library) not in (_ANYTHING, _EITHER)


def _other_secret(rule: Rule, stage: Stage, attempt: LoginAttempt) -> Answers:
    if stage == "account" or attempt.has_password:
        return _ANYTHING
    return _REFUSALS | IGNORE if any(word.startswith("ignore_") for word in rule.arguments) else _REFUSALS


def _unix(rule: Rule, stage: Stage, attempt: LoginAttempt) -> Answers:
    account = attempt.account
    if account is None:
        return _ANYTHING if attempt.has_password or stage == "account" else _REFUSALS
    if stage == "account":
        return frozenset({"acct_expired"}) if account.is_expired else SUCCESS
    if account.password == "empty":
        return _as_answers(any(word.startswith("nullok") for word in rule.arguments))
    return _as_answers(attempt.has_password and account.password == "set")


def _succeed_if(arguments: Sequence[str], attempt: LoginAttempt) -> Answers:
    words = [word for word in arguments if word not in ("debug", "quiet", "quiet_fail", "quiet_success", "audit")]
    if "use_uid" in words or len(words) % 3:
        return _EITHER
    results = [_holds(words[at], words[at + 1], words[at + 2], attempt) for at in range(0, len(words), 3)]
    if False in results:
        return FAILURE
    return _EITHER if None in results else SUCCESS


def _holds(field: str, test: str, wanted: str, attempt: LoginAttempt) -> bool | None:
    """None if it cannot be told."""
    account = attempt.account
    values = {"service": attempt.service}
    if account:
        values.update(user=account.name, login=account.name, name=account.name, uid=str(account.uid))
    if field == "tty" and attempt.service == "login":  # which gives the name with or without /dev, by its version
        results = {_compares(prefix + attempt.terminal, test, wanted) for prefix in ("", "/dev/")}
        return results.pop() if len(results) == 1 else None
    if field not in values:
        return None
    if test in ("ingroup", "notingroup") and account:
        return account.groups.isdisjoint(wanted.split(":")) == (test == "notingroup")
    return _compares(values[field], test, wanted)


def _compares(value: str, test: str, wanted: str) -> bool | None:
    if test in _COMPARISONS:
        left, right = number(value), number(wanted)
        return None if left is None or right is None else _COMPARISONS[test](left, right)
    matches = {"=": value == wanted, "=~": fnmatch.fnmatchcase(value, wanted), "in": value in wanted.split(":")}
    opposites = {"!=": "=", "!~": "=~", "notin": "in"}
    return not matches[opposites[test]] if test in opposites else matches.get(test)


def _as_answers(succeeds: bool) -> Answers:
    return SUCCESS if succeeds else FAILURE
