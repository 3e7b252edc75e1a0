from __future__ import annotations

import fnmatch
import re

from hypothesis import given, settings
from hypothesis import strategies as st

from ansible_collections.ttyctl.unix.plugins.module_utils._base.kinds import KINDS, SEVERITIES
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.audit_result import predict
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.outcome import Outcome
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.settings import Acceptance, Settings
from ansible_collections.ttyctl.unix.plugins.module_utils._policy.verdict import conclude, drift
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support.files import ROOT
from support.hosts import make_facts, with_root

# A command, and the finding that must be accepted before its host can be hardened.
COMMANDS = {
    "/usr/libexec/getty Pc": None,
    "/usr/local/bin/xdm": None,
    "/usr/libexec/getty al.Pc": "autologin",
    "/bin/sh -c 'sh </dev/ttyv1'": "autologin",
    "/opt/menu": "unknown-login-program",
}
ACCEPTANCES = st.fixed_dictionaries(
    {
        "id": st.sampled_from(["autologin", "unknown-login-program", "single-user-open", "root-password-empty"]),
        "reason": st.just("meant"),
        "name": st.sampled_from([None, None, "ttyv0", "ttyv*"]),
        "until": st.sampled_from([None, "2026-06-14", "2026-06-15"]),
    }
)
RARELY = st.sampled_from([False, False, False, True])


@settings(max_examples=1500)
@given(
    lines=st.lists(st.tuples(st.sampled_from(list(COMMANDS)), st.booleans()), max_size=3),
    console_is_secure=RARELY,
    root=st.sampled_from(["set", "set", "set", "locked", "empty", None]),
    unread=st.sampled_from([None, None, None, "accounts", "exposures"]),
    trouble=st.fixed_dictionaries({"drift": RARELY, "failed": RARELY, "unchecked": RARELY}),
    accept=st.lists(ACCEPTANCES, max_size=4),
    fail_on=st.sampled_from(SEVERITIES),
)
def test_no_host_with_a_way_in_or_an_unchecked_part_is_hardened(
    lines, console_is_secure, root, unread, trouble, accept, fail_on
):
    text = f"console none a off {'secure' * console_is_secure}\n" + "".join(
        f'ttyv{number} "{command}" a {"on" if is_on else "off"}\n' for number, (command, is_on) in enumerate(lines)
    )
    facts = make_facts(accounts=with_root(root), problems={unread: "No."} if unread else {})
    outcome = Outcome(
        predict(parse(text.encode(), facts.dialect), facts).findings,
        [drift("ttyv0", 2, "more")] * trouble["drift"],
        ["It failed."] * trouble["failed"],
        is_checked=not trouble["unchecked"],
    )
    result = conclude(
        outcome, Settings(accept=tuple(Acceptance(**item) for item in accept), fail_on=fail_on, today="2026-06-15")
    )

    ways_in = [(COMMANDS[command], f"ttyv{number}") for number, (command, is_on) in enumerate(lines) if is_on]
    ways_in += [("single-user-open", "console")] * console_is_secure
    ways_in += [({"empty": "root-password-empty", None: "single-user-open"}.get(root), "")]
    is_closed = all(
        any(
            item["id"] == way_in and item["until"] != "2026-06-14" and fnmatch.fnmatch(name, item["name"] or "*")
            for item in accept
        )
        for way_in, name in ways_in
        if way_in
    )
    is_sound = is_closed and not unread and not any(trouble.values())
    # Above `error`, lesser findings count too.
    assert (
        (result["verdict"] == "hardened") == is_sound
        if fail_on == "error"
        else is_sound or result["verdict"] != "hardened"
    )
    assert bool(result["causes"]) == (result["verdict"] != "hardened")
    assert result["verdict"] != "exempt"


def test_the_manual_has_each_finding_of_the_table_with_its_usual_severity():
    documented = dict(re.findall(r"(?m)^\| `([a-z-]+)` \| (\w+)", (ROOT / "docs" / "findings.md").read_text()))
    assert documented == {name: kind.severity for name, kind in KINDS.items() if name not in ("drift", "failed")}
