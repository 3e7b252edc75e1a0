from __future__ import annotations

import itertools

import pytest

from support.hosts import make_gettytab


def chain(length):
    return "a:tc=1:\n" + "".join(f"{number}:tc={number + 1}:\n" for number in range(1, length)) + f"{length}:al=me:\n"


@pytest.mark.parametrize(
    ("text", "user", "fault"),
    [
        ("b|a|an alias:\\\n\t:np:\\\n\t:al=me:\n", "me", ""),
        ("a:tc=b:\nb:tc=c:\nc:al=me:\n", "me", ""),
        ("a:al=first:tc=b:\nb:al=second:\n", "first", ""),
        ("a:tc=b:al=second:\nb:al=first:\n", "first", ""),
        ("a:al@:tc=b:\nb:al=me:\n", None, ""),
        ("a:tc=b:al@:\nb:al=me:\n", "me", ""),
        ("a:np:\na:al=me:\n", None, ""),
        ("#a:al=me:\na:np:pal=x:al#1:\n", None, ""),
        ("# note\\\na:al=me:\n", None, "is not there"),
        ("default:al=me:\na:al@:\n", "me", ""),
        ("a:im=x\\:al=^A\\155\\E\\c:\n", "\x01m\x1b:", ""),
        ("a:\\\r\n\t:al=me:\r\n", None, ""),
        ("a:tc=b:\nb:al=me:tc=a:\n", None, "has a tc= loop"),
        (chain(32), "me", ""),
        (chain(33), None, "has a tc= loop"),
        (chain(2000), None, "has a tc= loop"),
        ("a:al=me:tc=b:\n", None, "continues with tc=b, which is not there"),
        ("a:al=me:\\\n", None, "is last in the file without a newline"),
    ],
    ids=itertools.count(),
)
def test_a_class_is_resolved_as_getty_does(text, user, fault):
    table = make_gettytab(text)
    assert (table.resolve("a").get("al"), table.expand("a").fault) == (user, fault)


def test_a_chain_too_deep_from_one_class_is_sound_from_the_next():
    table = make_gettytab(chain(33))
    assert [table.resolve(name).get("al") for name in ("a", "1", "a")] == [None, "me", None]


def test_a_class_with_a_parity_takes_none_from_default():
    assert make_gettytab("default:np:sp#010:\na:ep:\n").resolve("a") == {"sp": 8, "ep": True}
