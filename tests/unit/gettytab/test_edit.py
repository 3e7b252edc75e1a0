from __future__ import annotations

import random

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.capabilities import GETTYS
from support import gettytab_laws as laws

# before, options (for the class a), after
EDITS = {
    "new": ("b:np:\n", {"inherit": "b", "capabilities": {"sp": 1, "np": False}}, "b:np:\na:sp#1:np@:tc=b:\n"),
    "by-any-name": ("x|a:\\\n\t:sp#1:np:\n", {"capabilities": {"sp": "2"}}, "x|a:\\\n\t:sp#2:np:\n"),
    "before-tc": ("a:tc=b:\nb:sp#1:\n", {"capabilities": {"sp": 2}}, "a:sp#2:tc=b:\nb:sp#1:\n"),
    "shadowed": ("a:tc=b:sp#2:\nb:sp#1:\n", {"capabilities": {"sp": 2}}, "a:sp#2:tc=b:\nb:sp#1:\n"),
    "meaning-decides": ("a:sp#0x10:tc=b:\nb:im=\\c:\n", {"capabilities": {"sp": 16, "im": ":", "np": False}}, None),
    "zero-is-a-value": ("a:sp@:\n", {"capabilities": {"sp": 0}}, "a:sp#0:\n"),
    "text-stays-text": ("a:\n", {"capabilities": {"im": "@:\\^\n"}}, "a:im=\\100\\072\\\\\\^\\n:\n"),
    "every-mention-goes": ("a:al=x:\\\n\t:np:al=y:\n", {"remove_capabilities": ["al"]}, "a:\\\n\t:np:\n"),
    "tc-goes-last": ("a:tc=b:np:\nb:\nc:\n", {"inherit": "c"}, "a:np:tc=c:\nb:\nc:\n"),
    "tc-goes": ("a:np:tc=gone:\n", {"inherit": ""}, "a:np:\n"),
    "crlf": ("a:np:\r\n", {"capabilities": {"sp": 1}}, "a:np:sp#1:\r\n"),
    "unended-class-stays-unread": ("b:al=root:", {}, "a:\nb:al=root:"),
    "unended-class-is-ended": ("a:np:", {}, "a:np:\n"),
    "absent": ("# note\na:np:\nb:\na:\n", {"state": "absent"}, "# note\nb:\n"),
}
REFUSALS = {
    "typo": ("", {"capabilities": {"SP": 1}}, "nearest here: sp"),
    "number-as-text": ("", {"capabilities": {"sp": "fast"}}, "whole number"),
    "flag-with-a-value": ("", {"capabilities": {"np": 1}}, "np: true"),
    "text-as-a-flag": ("", {"capabilities": {"im": True}}, "takes text"),
    "empty-al": ("", {"capabilities": {"al": ""}}, "remove_capabilities"),
    "tc-as-a-capability": ("", {"capabilities": {"tc": "b"}}, "inherit"),
    "typo-in-a-removal": ("a:al=x:\n", {"remove_capabilities": ["all"]}, "no capability 'all'"),
    "missing-parent": ("Pc:\n", {"inherit": "pc"}, "nearest is 'Pc'"),
    "loop": ("a:\nb:tc=a:\n", {"inherit": "b"}, "loop"),
    "ignored-class": ("a:tc=gone:\n", {"capabilities": {"np": True}}, "would ignore it"),
    "name-with-a-colon": ("", {"name": "a:al=root"}, "cannot name"),
    "used": ("a|x:\nb:tc=x:\nc:nx=a:\n", {"state": "absent"}, "tc=x of 'b', nx=a of 'c'"),
}


@pytest.mark.parametrize(("before", "options", "after"), EDITS.values(), ids=EDITS)
def test_edit(before, options, after):
    assert laws.edited(before.encode(), {"name": "a", **options}) == (after or before).encode()
    assert laws.check_edit(before.encode(), {"name": "a", **options, "capabilities": {}})


@pytest.mark.parametrize(("before", "options", "message"), REFUSALS.values(), ids=REFUSALS)
def test_refusal(before, options, message):
    with pytest.raises(TtysError, match=message):
        laws.edited(before.encode(), {"name": "a", **options})


@pytest.mark.parametrize(("system", "capability"), [("openbsd", "al"), ("freebsd", "nn"), ("dragonfly", "iM")])
def test_another_systems_capability_is_refused_but_can_be_removed(system, capability):
    with pytest.raises(TtysError, match="It is a capability of"):
        laws.edited(b"", {"name": "a", "capabilities": {capability: "x"}}, GETTYS[system])
    assert laws.edited(b"a:\n", {"name": "a", "remove_capabilities": [capability]}, GETTYS[system]) == b"a:\n"


@pytest.mark.parametrize("seed", range(4))
def test_an_edit_reads_back_settles_and_leaves_the_rest(seed):
    pick = random.Random(seed).choice
    assert sum(laws.check_edit(laws.make_file(pick), laws.make_task(pick)) for _round in range(3000)) > 1000
