from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._base.lists import as_list


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('["ttyv1"]', ["ttyv1"]),
        ("[ttyv0]", ["ttyv0"]),
        ("[xc0]", ["xc0"]),
        ("[ttyv1, ttyv2]", ["ttyv1", "ttyv2"]),
        ("ttyv1, ttyv2", ["ttyv1", "ttyv2"]),
        ("['ttyv[1-3]', \"ttyu*\"]", ["ttyv[1-3]", "ttyu*"]),
        ("[ttyv[1-3]]", ["ttyv[1-3]"]),
        ("[]", []),
        ("ttyv[1,2]", ["ttyv[1,2]"]),
        ("ttyv[1,2],ttyu[0,1,2]", ["ttyv[1,2]", "ttyu[0,1,2]"]),
        ("[ttyv[1,2], xc0]", ["ttyv[1,2]", "xc0"]),
        ("ttyv{1,2}", ["ttyv{1,2}"]),
        ("[tc]ty[01]", ["[tc]ty[01]"]),
        ("[ab]", ["[ab]"]),
    ],
)
def test_text_is_read_as_the_list_it_plainly_is(text, expected):
    assert as_list("option", text.split(",")) == expected


@pytest.mark.parametrize("text", ["[ttyv1, ttyv2", "ttyv1, ttyv2]", '"ttyv1', "{'a': 1}", "[[a, b], c]"])
def test_other_text_is_refused(text):
    with pytest.raises(TtysError, match="is not a list"):
        as_list("option", text.split(","))
