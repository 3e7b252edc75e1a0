"""The stock stacks are written from each system's files, reduced to the rules of login. Only Debian's has been run."""

from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._login.accounts import Account
from ansible_collections.ttyctl.unix.plugins.module_utils._login.commands.program_files import UNSEEN
from ansible_collections.ttyctl.unix.plugins.module_utils._login.pam.files import read_stack
from ansible_collections.ttyctl.unix.plugins.module_utils._login.rules import (
    LoginRules,
    LoginTty,
    empty_passwords,
    pam_findings,
)
from support.hosts import with_root

ALICE = Account("alice", 1000, "set", groups=frozenset({"staff"}))
UNIX = "auth required pam_unix.so nullok; account required pam_unix.so"
DEBIAN = (
    "auth optional pam_faildelay.so delay=3000000; auth requisite pam_nologin.so; {first} "
    "auth requisite pam_deny.so; auth required pam_permit.so; auth optional pam_cap.so; auth optional pam_group.so; "
    "account [success=1 new_authtok_reqd=done default=ignore] pam_unix.so; account requisite pam_deny.so; "
    "account required pam_permit.so"
)
STOCK = {
    "freebsd": (
        "openpam",
        "auth sufficient pam_self.so no_warn; auth sufficient pam_opie.so; auth requisite pam_opieaccess.so; "
        f"account requisite pam_securetty.so; account required pam_login_access.so; {UNIX}",
    ),
    "netbsd": (
        "openpam-netbsd",
        "auth sufficient pam_self.so; auth required pam_nologin.so; auth sufficient pam_skey.so; "
        f"auth sufficient pam_krb5.so; auth optional pam_afslog.so; {UNIX}",
    ),
    "debian": ("linux", DEBIAN.format(first="auth [success=1 default=ignore] pam_unix.so nullok;")),
    "ubuntu": (
        "linux",
        DEBIAN.format(
            first="auth [success=2 default=ignore] pam_unix.so nullok; auth [success=1 default=ignore] pam_sss.so;"
        ),
    ),
    "authselect": (
        "linux",
        "auth required pam_env.so; auth required pam_faildelay.so; auth required pam_faillock.so preauth silent; "
        "auth sufficient pam_fprintd.so; auth [default=1 ignore=ignore success=ok] pam_usertype.so isregular; "
        "auth [default=1 ignore=ignore success=ok] pam_localuser.so; auth sufficient pam_unix.so nullok; "
        "auth [default=1 ignore=ignore success=ok] pam_usertype.so isregular; auth sufficient pam_sss.so forward_pass; "
        "auth required pam_faillock.so authfail; auth required pam_deny.so; account required pam_unix.so; "
        "account sufficient pam_localuser.so; account [default=bad success=ok user_unknown=ignore] pam_sss.so; "
        "account required pam_permit.so",
    ),
    "rhel-7": (
        "linux",
        "auth [user_unknown=ignore success=ok ignore=ignore default=bad] pam_securetty.so; "
        "auth sufficient pam_unix.so nullok; auth requisite pam_succeed_if.so uid >= 1000 quiet_success; "
        "auth required pam_deny.so; account required pam_unix.so; "
        "account sufficient pam_succeed_if.so uid < 1000 quiet",
    ),
    "suse": (
        "linux",
        f"auth requisite pam_nologin.so; auth required pam_env.so; auth optional pam_gnome_keyring.so; {UNIX}",
    ),
    "arch": (
        "linux",
        "auth required pam_shells.so; auth required pam_faillock.so preauth; "
        "-auth [success=2 default=ignore] pam_systemd_home.so; auth [success=1 default=bad] pam_unix.so nullok; "
        "auth [default=die] pam_faillock.so authfail; auth optional pam_permit.so; auth required pam_env.so; "
        "auth required pam_faillock.so authsucc; account required pam_access.so; account required pam_unix.so",
    ),
}


def make_rules(library, login, *people, **others):
    files = {f"/etc/pam.d/{name}": text.replace(";", "\n") for name, text in {"login": login, **others}.items() if text}
    return LoginRules(with_root("set", ALICE, *people), read_stack(library, files.get), UNSEEN)


def raised(login_rules):
    return [
        finding.id
        for finding in (*pam_findings(login_rules, [LoginTty("tty1", is_listed=True)]), *empty_passwords(login_rules))
    ]


@pytest.mark.parametrize(("library", "login"), STOCK.values(), ids=STOCK)
def test_a_stock_stack_raises_nothing_and_admits_those_with_a_password(library, login):
    login_rules = make_rules(library, login)
    assert (raised(login_rules), login_rules.admits(ALICE, LoginTty("tty1", False), has_password=True) != "no") == (
        [],
        True,
    )
    assert raised(make_rules(library, login, Account("guest", 1001, "empty"))) == ["password-empty"]


@pytest.mark.parametrize("library", ["openpam", "linux"])
@pytest.mark.parametrize(
    ("login", "expected"),
    [
        (f"auth sufficient pam_permit.so; {UNIX}", ["autologin"]),
        (f"auth sufficient pam_rootok.so; {UNIX}", ["autologin"]),
        (f"{UNIX}; auth sufficient pam_permit.so", []),
        (f"auth include open; {UNIX}", ["autologin"]),
        ("account required pam_unix.so", ["autologin"]),  # through `other`
        ("auth required pam_permit.so; account required pam_deny.so", []),
        (f"auth sufficient pam_succeed_if.so user ingroup staff; {UNIX}", ["autologin"]),
        (f"auth sufficient pam_succeed_if.so user ingroup nopasswdlogin; {UNIX}", []),
        (f"auth sufficient pam_badge.so; {UNIX}", ["not-checked"]),
        (f"auth sufficient /opt/pam_unix.so; {UNIX}", ["not-checked"]),
        (f"auth required pam_badge.so; {UNIX}", []),
    ],
)
def test_a_way_in(library, login, expected):
    assert (
        raised(make_rules(library, login, open="auth sufficient pam_permit.so", other="auth required pam_permit.so"))
        == expected
    )


def test_an_empty_password_that_pam_or_the_shell_keeps_out():
    guest = Account("guest", 1001, "empty")
    assert raised(make_rules("linux", UNIX.replace(" nullok", ""), guest)) == []
    assert raised(make_rules("linux", UNIX, guest._replace(shell="/usr/sbin/nologin"))) == []


def test_a_securetty_that_is_never_reached_refuses_nobody():
    rules = ["account sufficient pam_localuser.so", "account requisite pam_securetty.so"]
    gates = [make_rules("linux", ";".join([*order, UNIX])) for order in (rules, rules[::-1])]
    assert [login_rules.admits_root(LoginTty("tty2", is_listed=False)) for login_rules in gates] == [True, False]


def test_includes_in_a_loop_get_a_clear_error():
    with pytest.raises(TtysError, match="form a loop"):
        make_rules("linux", "auth include login")
