from __future__ import annotations

import hashlib
import os
import random

import pytest

from support import laws
from support.files import FREEBSD, GETTY, LOGIN, read
from support.hosts import GETTYTAB
from support.modules import role

CLOSED = "console none unknown off insecure\n"
AUTO = 'ttyv1 "/usr/libexec/getty al.Pc" xterm on\n'
EVERYTHING = ["autologin", "syntax", "not-in-effect"]


@pytest.fixture
def harden(make_file):
    make_file("root:$6$salt$0123456789abcdef:0:0::\n", "master.passwd")

    def run(text, classes="", **settings):
        make_file(GETTYTAB + classes, "gettytab")
        path = make_file(text)
        return role(path, **{"dialect": "freebsd", **settings}), path.read_bytes().decode("latin-1")

    return run


def ids(result):
    return [cause["id"] for cause in result["causes"]]


@pytest.mark.parametrize("word", ["y", "t", "yes", "1", "on"])
def test_every_spelling_of_true_is_true(harden, word):
    assert harden(CLOSED.replace("insecure", "secure") + LOGIN, single_user_password=word)[1] == CLOSED + LOGIN


@pytest.mark.parametrize("item", [{"name": "console", "state": "absent"}, {"match": ["*"], "secure": True}])
def test_an_item_may_open_single_user_mode_only_if_no_password_is_asked_for(harden, item):
    result, text = harden(CLOSED + LOGIN, entries=[item])
    assert (result["status"], result["changed"], text) == ("failed", False, CLOSED + LOGIN)
    assert "Drop that item" in result["reason"]
    assert CLOSED not in harden(CLOSED + LOGIN, entries=[item], single_user_password=False)[1]


@pytest.mark.parametrize(
    ("given", "keeps"), [("[ttyv0]", ["ttyv0"]), ("ttyv0, ttyv1", ["ttyv0", "ttyv1"]), ("[]", []), ("null", None)]
)
def test_root_ttys_as_text(harden, given, keeps):
    secure = [entry["name"] for entry in read(harden(FREEBSD, root_ttys=given)[1], "freebsd") if entry["secure"]]
    assert len(secure) == 16 if keeps is None else secure == keeps


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"root_ttys": ""}, "Write []"),
        ({"disable": "[ttyv1, ttyv2"}, "is not a list"),
        ({"mend": ["autolgin"]}, "Choose from autologin"),
        ({"entries": [{"name": "t", "state": "of"}]}, "Item 1 of console_hardening_entries"),
        ({"accept": [{"id": "autologin"}]}, "reason"),
        ({"accept": [{"id": "autologin", "reason": " "}]}, "reason is empty"),
        ({"accept": [{"id": "autolgin", "reason": "a"}]}, "Did you mean autologin"),
        ({"accept": [{"id": "not-checked", "reason": "a"}]}, "never passes"),
        ({"accept": [{"id": "autologin", "reason": "a", "name": ""}]}, "name is empty"),
        ({"accept": [{"id": "autologin", "reason": "a", "until": "31.1.2027"}]}, "must be a date"),
    ],
)
def test_a_wrong_setting_changes_nothing(harden, settings, message):
    result, text = harden(FREEBSD, **settings)
    assert (message in result["msg"], text.encode()) == (True, FREEBSD)


@pytest.mark.parametrize(
    ("patterns", "severities"), [(["ttyV0"], ["warning"]), (["ttyC0"], ["info"]), (["ttyv0", "ttyV0", "ttyC0"], [])]
)
def test_a_list_that_matches_nothing(harden, patterns, severities):
    found = harden(CLOSED + LOGIN, root_ttys=patterns)[0]["findings"]
    assert [finding["severity"] for finding in found if finding["id"] == "unmatched-setting"] == severities


def test_the_verdict_is_about_the_host_as_it_is_now(harden, tmp_path):
    dry, real = (harden(FREEBSD, check_mode=mode, backup=True, disable=["ttyv7"])[0] for mode in (True, False))
    assert (dry["status"], dry["verdict"], ids(dry)) == ("drift", "not_hardened", ["single-user-open", "drift"])
    assert (real["status"], real["verdict"], real["terminals"]["single-user"]) == ("changed", "hardened", "root")
    digests = [hashlib.sha256(data).hexdigest() for data in (FREEBSD, (tmp_path / "ttys").read_bytes())]
    assert [result["files"][0]["sha256"] for result in (dry, real)] == digests
    assert os.path.exists(real["files"][0]["backup_file"])


@pytest.mark.parametrize(("until", "is_accepted"), [(None, True), ("2026-06-15", True), ("2026-06-14", False)])
def test_an_accepted_finding_stays_fails_nothing_and_is_not_mended(harden, until, is_accepted):
    accept = [{"id": "autologin", "name": "ttyv[1]", "reason": "kiosk", "until": until}]
    result, _text = harden(CLOSED + AUTO, accept=accept)
    [finding] = (finding for finding in result["findings"] if finding["id"] == "autologin")
    assert (result["verdict"] == "hardened", "accepted" in finding) == (is_accepted, is_accepted)
    assert ("expired on" in finding["message"]) != is_accepted
    assert ("al.Pc" in harden(CLOSED + AUTO, accept=accept, mend=["autologin"])[1]) == is_accepted


@pytest.mark.parametrize(
    ("before", "classes", "after"),
    [
        (AUTO, "", AUTO.replace("al.Pc", "Pc")),
        (AUTO.replace("al.Pc", "x"), "x:tc=al.Pc:\n", AUTO.replace("al.Pc", "Pc")),
        (
            AUTO.replace('"/usr', '"/usr/bin/env A=al.Pc /usr'),
            "",
            f'ttyv1 "/usr/bin/env A=al.Pc {GETTY[1:]} xterm on\n',
        ),
        ("ttyv1 /usr/bin/su a on\n", "", "ttyv1 /usr/bin/su a off\n"),
        (AUTO + AUTO, "", AUTO.replace("al.Pc", "Pc")),
        (f"ttyv1 {GETTY} a on window=/usr/bin/su\n", "", f"ttyv1 {GETTY} a on\n"),
        ("t a b off ininsecure\nu a b\r\n", "", "t a b off\nu a b\n"),
        ("t a b on\nt a b off junk\n", "", None),
        ('t "a b\n', "", None),
        ("<<<<<<< a\nt a b\n=======\nt a b\n>>>>>>> b\n", "", None),
        ("t a b on", "", None),
    ],
)
def test_mend(harden, before, classes, after):
    start = CLOSED + LOGIN
    predicted, untouched = harden(start + before, classes, mend=EVERYTHING, check_mode=True)
    result, text = harden(start + before, classes, mend=EVERYTHING)
    assert (untouched, text, predicted["diff"]) == (start + before, start + (after or before), result["diff"])
    assert not harden(text, classes, mend=EVERYTHING)[0]["changed"]


def test_mend_is_under_the_lock_out_guard(harden):
    result, text = harden(f"{CLOSED}ttyv1 /usr/bin/su a on\n", mend=["autologin"])
    assert (result["status"], result["verdict"], "allow_lockout" in result["reason"]) == (
        "failed",
        "not_hardened",
        True,
    )
    assert text.endswith(" on\n")


def test_mend_never_opens_anything(harden):
    pick = random.Random(1).choice
    for _round in range(150):
        data, dialect = laws.make_file(pick), pick(["freebsd", "netbsd", "openbsd"])
        settings = {"dialect": dialect, "mend": EVERYTHING, "single_user_password": False}
        new = harden(data, **settings)[1].encode("latin-1")
        for has in (lambda entry: entry["state"] != "off", lambda entry: entry["secure"]):
            before, after = ({entry["name"] for entry in read(each, dialect) if has(entry)} for each in (data, new))
            assert after <= before, data
        assert not harden(new, **settings)[0]["changed"], data


def test_the_lock_is_held_from_the_first_audit_to_the_last(harden, monkeypatch, tmp_path):
    import fcntl

    from ansible_collections.ttyctl.unix.plugins.module_utils._bsd import audit_result

    held = []

    def host_findings(*_arguments):
        descriptor = os.open(tmp_path, os.O_RDONLY)
        with pytest.raises(BlockingIOError):
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        os.close(descriptor)
        held.append((tmp_path / "ttys").read_bytes() == FREEBSD)
        return []

    monkeypatch.setattr(audit_result, "host_findings", host_findings)
    harden(FREEBSD)
    assert (held[0], held[-1]) == (True, False)
