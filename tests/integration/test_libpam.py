"""Our reading of a PAM stack against the real libraries."""

from __future__ import annotations

import random
import sys

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._linux.pam import BLOCK
from ansible_collections.ttyctl.unix.plugins.module_utils._login.commands.program_files import UNSEEN
from ansible_collections.ttyctl.unix.plugins.module_utils._login.pam.files import read_stack
from ansible_collections.ttyctl.unix.plugins.module_utils._login.rules import ANY_ROOT, LoginRules, LoginTty
from support import libpam
from support.files import ROOT, json_lines


def admits(library, services, is_listed=True):
    files = {f"/etc/pam.d/{name}": text for name, text in services.items()}
    files["/etc/pam.d/login"] = services["ttyctl-0"] + "account required pam_permit.so\n"
    login_rules = LoginRules(None, read_stack(library, files.get), UNSEEN)
    return {"yes": True, "no": False}[login_rules.admits(ANY_ROOT, LoginTty("tty1", is_listed), has_password=False)]


@pytest.fixture
def real(tmp_path):
    try:
        library = libpam.load() if sys.platform == "linux" else None
    except OSError:
        library = None
    if not hasattr(library, "pam_start_confdir"):
        pytest.skip("needs Linux-PAM 1.4 or later")
    return lambda services: libpam.authenticates(library, str(tmp_path), services)


def test_against_linux_pam(real):
    pick, seen = random.Random(1).choice, set()
    for _round in range(3000):
        services = libpam.make_services(pick, is_linux=True)
        seen.add(outcome := real(services))
        assert admits("linux", services) == outcome, services
    assert seen == {True, False}


@pytest.mark.parametrize(("system", "library"), [("freebsd", "openpam"), ("netbsd", "openpam-netbsd")])
def test_against_what_openpam_did(system, library):
    cases = json_lines(ROOT / "tests" / "recordings" / f"{system}-pam.jsonl")
    assert {case["succeeds"] for case in cases} == {True, False}
    assert [case for case in cases if admits(library, case["services"]) != case["succeeds"]] == []


@pytest.mark.parametrize("answer", ["pam_permit.so", "pam_deny.so"])
def test_our_block_admits_nobody_who_was_refused(real, answer):
    """With either answer that pam_securetty can give."""
    block, pick = BLOCK.decode().replace("pam_securetty.so", answer), random.Random(2).choice
    for _round in range(1000):
        services = libpam.make_services(pick, is_linux=True)
        assert real({**services, "ttyctl-0": block + services["ttyctl-0"]}) <= real(services), services
