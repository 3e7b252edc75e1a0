"""What counts as the login that is left."""

from __future__ import annotations

import pytest

from support.images import PROGRAM

MISTYPED = {"match": ["tty[vC]0", "ttyu0", "constty"], "command": "/usr/libexec/getty 3wire.11520"}


@pytest.mark.parametrize("gettytab", ["default:np:\n", "default:np:\n3wire.11520:tc=3wire.11520:\n"])
def test_freebsds_getty_gives_no_login_without_its_class(make_image, gettytab):
    image = make_image(files={"+etc/gettytab": gettytab})
    assert "getty dies" in image.run("ttys", **MISTYPED)["msg"]
    image.run("ttys", **MISTYPED, allow_lockout=True)
    assert image.raised() == {"broken-login", "unknown-getty-class", "no-login-line"}


def test_nor_without_a_gettytab(make_image):
    assert make_image(files={"etc/gettytab": None}).raised() == {"broken-login", "no-login-line"}


def test_an_autologin_in_default_still_counts_for_a_class_that_is_missing(make_image):
    assert "autologin" in make_image(files={"etc/gettytab": "default:al=root:\n"}).raised()


@pytest.mark.parametrize("system", ["netbsd", "openbsd"])
def test_the_other_gettys_go_on_with_default(make_image, system):
    image = make_image(system)
    assert image.run("ttys", **MISTYPED)["changed"]
    assert image.raised() == {"unknown-getty-class"}


@pytest.mark.parametrize(("program", "is_known"), [("sbin/slattach", True), ("opt/slattach", False), ("opt/x", False)])
def test_a_change_that_leaves_only_another_program(make_image, program, is_known):
    image = make_image("netbsd", {"+etc/ttys": f"tty01 /{program} unknown on\n", program: PROGRAM})
    assert image.raised() == (set() if is_known else {"unknown-login-program"})
    result = image.run("ttys", name="constty", state="off")
    assert result["failed"] == is_known
    assert is_known or "only 'tty01' may give a login, through a program that is not known" in result["warnings"][0]
