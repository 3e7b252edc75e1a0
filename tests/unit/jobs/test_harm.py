"""What harden and the modules must never do: lock people out, or lose what someone wrote."""

from __future__ import annotations

import os

import pytest

from support.files import GETTY, LOGIN, edited
from support.images import HASHES, PROGRAM, account
from support.modules import gettytab, role, ttys_info

ALICE = {"+etc/master.passwd": account("alice", HASHES["freebsd"], 1001)}
CLOSED = "console none unknown off insecure\n"


@pytest.mark.parametrize(
    ("files", "is_refused"),
    [
        ({}, True),
        (ALICE, False),
        ({"+etc/master.passwd": account("alice", "*", 1001)}, True),
        ({"+etc/master.passwd": account("alice", "$y$j9T$salt$hash", 1001)}, True),
        ({"+etc/master.passwd": account("alice", HASHES["freebsd"], 1001, "/usr/sbin/nologin")}, True),
        ({"+etc/master.passwd": account("alice", HASHES["freebsd"], 1001, "/usr/local/bin/gone")}, True),
        ({"+etc/master.passwd": "+:::::::::\n"}, False),
    ],
)
def test_a_mistyped_root_terminal_needs_someone_else_who_can_log_in(make_image, files, is_refused):
    image = make_image(files=files)
    before = image["etc/ttys"]
    result = image.role(root_ttys=["ttyvO"])
    assert (result["status"] == "failed", image["etc/ttys"] == before) == (is_refused, is_refused)
    assert not is_refused or "console_hardening_allow_lockout" in result["reason"]
    assert image.role(root_ttys=["ttyvO"], allow_lockout=True)["verdict"] == "hardened"


@pytest.mark.parametrize(
    ("system", "hashed"), [("openbsd", "$6$a$b"), ("netbsd", "$6$a$b"), ("netbsd", "$2b$04$a"), ("freebsd", "$y$a$b$c")]
)
def test_a_hash_that_the_system_cannot_verify_stops_the_role(make_image, system, hashed):
    image = make_image(
        system, {"etc/master.passwd": account("root", hashed), "etc/ttys": f"console none a off secure\n{LOGIN}"}
    )
    result = image.role()
    assert (result["status"], result["changed"], "cannot verify" in result["reason"]) == ("failed", False, True)


def test_gettytab_is_under_the_guard(make_image):
    image = make_image(files={"usr/local/bin/ly": PROGRAM})
    task = {"name": "default", "capabilities": {"lo": "/usr/local/bin/yl"}}
    assert "lock you out" in image.run("gettytab", **task)["msg"]
    assert image.run("gettytab", name="default", capabilities={"lo": "/usr/local/bin/ly"})["changed"]
    assert "[broken-login]" in str(image.run("gettytab", allow_lockout=True, **task)["warnings"])


def test_console_beside_constty_is_no_login(make_image):
    assert "lock you out" in make_image("netbsd").run("ttys", name="console", state="on")["msg"]


def test_closing_the_only_way_in_for_a_locked_root_is_a_lock_out(make_image):
    image = make_image(
        files={"etc/gettytab": "default:al=root:\nPc:\n3wire:\n", "etc/master.passwd": account("root", "*")}
    )
    assert "lock you out" in image.role(mend=["autologin"], allow_locked_root=True)["reason"]


KIOSK = [{"id": "autologin", "name": "ttyv2", "reason": "Kiosk"}]


@pytest.mark.parametrize(
    ("classes", "accept", "new_class", "new_classes"),
    [
        ("x:al=root:tc=Pc:\n", [], "Pc", None),
        ("x:al=root:sp#115200:nc:tc=Pc:\n", [], "x", "x:sp#115200:nc:tc=Pc:\n"),
        ("x:sp#300:tc=al.Pc:\n", [], "x", "x:sp#300:al@:tc=al.Pc:\n"),
        ("x:sp#300:nx=al.Pc:\n", [], "x", "x:sp#300:\n"),
        ("x:lo=/bin/sh:sp#300:\n", [], "x", "x:sp#300:\n"),
        ("x:pp=/bin/sh:al=me:sp#300:\n", [], "x", "x:sp#300:\n"),
        ("x:al=kiosk:sp#300:\n", KIOSK, "x.login", "x:al=kiosk:sp#300:\nx.login:al@:tc=x:\n"),
    ],
)
def test_a_mended_line_keeps_its_login_and_its_speed(make_image, classes, accept, new_class, new_classes):
    lines = "".join(f'ttyv{number} "/usr/libexec/getty x" xterm on\n' for number in (1, 2))
    image = make_image(files={"+etc/ttys": lines, "+etc/gettytab": classes})
    result = image.role(mend=["autologin"], accept=accept)
    assert (result["verdict"], result["terminals"]["ttyv1"]) == ("hardened", "login")
    assert f'ttyv1 "/usr/libexec/getty {new_class}" xterm on\n' in image["etc/ttys"]
    assert image["etc/gettytab"].endswith(f"sp#0:\n{new_classes or classes}")
    assert not image.role(mend=["autologin"], accept=accept)["changed"]


def test_an_autologin_in_default_goes_unless_an_accepted_line_needs_it(make_image):
    image = make_image(
        files={"+etc/ttys": f"ttyv2 {GETTY} xterm on\n", "etc/gettytab": "default:al=me:\nPc:\n3wire:\n"}
    )
    result = image.role(mend=["autologin"], accept=KIOSK)
    assert (result["verdict"], result["changed"]) == ("not_hardened", False)
    assert (image.role(mend=["autologin"])["verdict"], image["etc/gettytab"]) == ("hardened", "default:\nPc:\n3wire:\n")


def test_a_shell_in_a_window_goes_and_the_line_stays(make_image):
    image = make_image(files={"+etc/ttys": f'ttyv1 {GETTY} xterm on window="/usr/bin/su"\n'})
    assert image.role(mend=["autologin"])["verdict"] == "hardened"
    assert image["etc/ttys"].endswith(f"ttyv1 {GETTY} xterm on\n")


@pytest.mark.parametrize(
    "line",
    [
        "ttyv1 /usr/libexec/getty Pc xterm on secure\n",
        f"ttyv1 {GETTY} xterm onifexist secure\n",
        f"ttyv1 {GETTY} xterm on secure ininsecure\n",
        f"ttyv1 {GETTY} xterm off the spare one\r\n",
    ],
)
def test_mending_syntax_leaves_what_was_meant_to_a_person(make_image, line):
    image = make_image(files={"+etc/ttys": line})
    result = image.role(mend=["syntax"])
    assert (result["changed"], "unknown-word" in [finding["id"] for finding in result["findings"]]) == (False, True)


def test_tidy_keeps_each_comment_of_a_duplicate():
    before = b"t a b on # one\nu a b\nt a b on\t#B\xfcro 17\nt a b on # one\n"
    assert edited(before, "freebsd", {"name": "t", "tidy": True}) == b"t a b on # one\nu a b\n#B\xfcro 17\n"


@pytest.mark.parametrize(
    ("task", "after"),
    [
        ({"capabilities": {"sp": 300}}, "a:np:sp#300  # the modem\n"),
        ({"capabilities": {"sp": False}}, "a:np:sp@:  # the modem\n"),
        ({"remove_capabilities": ["sp"]}, "a:np:  # the modem:\n"),
    ],
)
def test_gettytab_keeps_a_comment_beside_a_value(make_file, task, after):
    path = make_file("a:np:sp#9600  # the modem\n", "gettytab")
    gettytab(path, name="a", **task)
    assert path.read_text() == after


@pytest.mark.parametrize(("text", "is_warned"), [(r"\E[H", True), ("^H", True), (r"\r\n", True), ("\x1b[H a^2", False)])
def test_an_escape_from_a_guide_is_warned_of(make_file, text, is_warned):
    warnings = gettytab(make_file("a:\n", "gettytab"), name="a", capabilities={"cl": text})["warnings"]
    assert ("YAML escape" in str(warnings)) == is_warned


@pytest.mark.parametrize(
    ("dialect", "name", "verdict"),
    [
        ("freebsd", "autologin", "not_hardened"),
        ("freebsd", "al.115200", "not_hardened"),
        ("freebsd", "kiosk", "unknown"),
        ("netbsd", "ppp.38400", "unknown"),
        ("freebsd", "3wire.115200", "hardened"),
    ],
)
def test_a_lone_file_is_judged_by_the_stock_classes(make_file, dialect, name, verdict):
    path = make_file(f'console none a off\nttyv0 "/usr/libexec/getty {name}" a on\n')
    assert role(path, dialect=dialect, single_user_password=False, fail_on="error")["verdict"] == verdict


@pytest.mark.parametrize(
    ("content", "cause"),
    [("root::0:0::\n".encode("utf-16"), "UTF-16"), (b"toor:*:0:0::\rroot::0:0::\r", "CR alone")],
)
def test_a_password_file_as_an_editor_saved_it_is_named(make_file, content, cause):
    make_file(content, "master.passwd")
    result = role(make_file(CLOSED + LOGIN), dialect="freebsd")
    assert (result["verdict"], cause in result["reason"]) == ("unknown", True)


def test_a_blank_after_a_backslash_is_a_finding(make_image):
    assert make_image(files={"+etc/gettytab": "x:\\ \n\t:np:\n"}).raised() == {"stray-character"}


def test_a_users_own_checkout_has_no_unsafe_permissions(make_file, monkeypatch):
    path, user = make_file(CLOSED + LOGIN), os.geteuid() or 1234
    for each, mode in ((path, 0o664), (path.parent, 0o775)):
        os.chown(each, user, -1)
        each.chmod(mode)
    monkeypatch.setattr(os, "geteuid", lambda: user)
    assert role(path, dialect="freebsd", fail_on="warning")["verdict"] == "hardened"
    path.chmod(0o666)
    assert "unsafe-permissions" in str(ttys_info(path)["findings"])


def test_an_empty_path_is_the_systems_own_with_a_warning(make_image):
    result = make_image().role(path="")
    assert (result["verdict"], "path is empty" in result["warnings"][0]) == ("hardened", True)


@pytest.mark.parametrize(("user", "verdict"), [("kiosk", "not_hardened"), ("root", "hardened")])
def test_an_acceptance_that_names_a_user_covers_no_other(make_image, user, verdict):
    image = make_image(files={"+etc/ttys": 'ttyv1 "/usr/libexec/getty al.Pc" xterm on\n'})
    assert image.role(accept=[{"id": "autologin", "user": user, "reason": "Kiosk"}])["verdict"] == verdict
