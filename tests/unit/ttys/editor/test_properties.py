from __future__ import annotations

import random

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from support import laws
from support.files import FREEBSD, edited, read

pytestmark = pytest.mark.parametrize("dialect", DIALECTS)
TANGLES = st.lists(st.sampled_from([*laws.FRAGMENTS, b" ", b"\n"]), max_size=30).map(b"".join)


@given(data=st.binary(max_size=200) | TANGLES)
def test_any_bytes_come_back_unchanged(dialect, data):
    laws.check_reading(data, dialect)


@given(data=TANGLES, source=st.randoms(use_true_random=True))
def test_a_files_own_entries_change_nothing(dialect, data, source):
    laws.check_round_trip(data, dialect)
    laws.check_round_trip(laws.make_file(source.choice), dialect)


@given(source=st.randoms(use_true_random=True))
def test_an_entry_carries_over_to_another_file(dialect, source):
    task = {**laws.make_task(dialect, source.choice), "name": "tty00", "match": None}
    assume(laws.check_edit(b"tty00 a b\n", dialect, task))
    found = read(edited("tty00 a b\n", dialect, task), dialect)
    assume(found and found[0]["command"] and found[0]["type"])  # a null asks for nothing
    assert read(edited("", dialect, *found), dialect) == found


@given(source=st.randoms(use_true_random=True))
def test_an_edit_reads_back_settles_and_leaves_the_rest(dialect, source):
    assume(laws.check_edit(laws.make_file(source.choice), dialect, laws.make_task(dialect, source.choice)))


@given(text=st.text(st.characters(exclude_categories=("Cc", "Cs")), min_size=1, max_size=6))
def test_any_text_stays_text(dialect, text):
    task = {"name": "tty00", "command": text + "x", "window": text + "x", "comment": f"x{text}x"}
    assert laws.check_edit(b"tty00 a b\n", dialect, task)


def test_a_batch_that_ends_where_it_began_changes_nothing(dialect):
    data = FREEBSD.replace(b"onifexists secure", b"on   secure")
    undo = [{"name": "ttyv1", "secure": False, "state": "off"}, {"name": "ttyv1", "secure": True, "state": "on"}]
    assert edited(data, dialect, *undo) == data


def test_tidy_cleans_settles_and_opens_nothing(dialect):
    pick, tidied = random.Random(dialect).choice, 0
    for _round in range(1500):
        task = pick([laws.make_task(dialect, pick), {"name": pick(laws.NAMES)}, {"match": [pick(laws.PATTERNS)]}])
        tidied += laws.check_tidy(laws.make_file(pick), dialect, task)
    assert tidied > 500
