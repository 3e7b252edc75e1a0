"""What must hold for any gettytab and any task. The property tests and the fuzzer both check these."""

from __future__ import annotations

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.capabilities import GETTYS
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.edit import edit
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.lint import oddities
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.parser import parse
from ansible_collections.ttyctl.unix.plugins.module_utils._gettytab.requests import make_request
from support.hosts import make_gettytab

NAMES = ["default", "a", "b", "c"]
FIELDS = [
    *(b"np", b"np@", b"sp#9600", b"sp#0x10", b"sp=1", b"im=a\\072b", b"im=@", b"al=me", b"al@", b"im=x\\", b"zz", b""),
    *(b"tc=a", b"tc=b", b"tc=none", b"tc@", b"nx=c", b"\\\n\t", b"\\\n\t", b"s\\\np#1", b"\\\r\n\t", b"\xfc", b"op"),
]
TEXTS = ["", "x", "a:b", "a\\", "^C", "@", "\r\n", ":al=root:", "\\\n", "B\xfcro", "\x1b0", "#|", "{{ 1 }}"]


def edited(data, task, getty=GETTYS["freebsd"]):
    return edit(parse(data), make_request(task, getty), getty)


def check_edit(data, task):
    """Return whether the edit was made. A refusal breaks no law."""
    records = parse(data)
    assert b"".join(record.raw for record in records) == data
    assert "".join(oddities(data, records)).encode() is not None
    try:
        new = edited(data, task)
    except TtysError:
        return False
    assert edited(new, task) == new, "a second run changes nothing"
    name, old, table = task["name"], make_gettytab(data), make_gettytab(new)
    position = 0
    for record in records:
        if name not in record.names:
            position = new.index(record.raw, position) + len(record.raw)  # the rest keeps its bytes and order
    assert [
        (record.names, record.fields, record.is_ended)
        for record in parse(new)
        if record.names and name not in record.names
    ] == [
        (record.names, record.fields, record.is_ended)
        for record in records
        if record.names and name not in record.names
    ], "other classes read the same"
    if task.get("state") == "absent":
        assert name not in table.records
        return True
    if name not in table.records:
        assert (new, any(task["capabilities"].values()), bool(task.get("inherit"))) == (data, False, False)
        return True  # what only takes away adds no class
    assert not table.expand(name).fault
    for key, value in task.get("capabilities", {}).items():
        assert (
            table.expand(name).values.get(key, False) is False if value is False else table.resolve(name)[key] == value
        )
    if "inherit" in task:
        assert table.parents(name) == [task["inherit"]] * bool(task["inherit"])
    elif not old.expand(name).fault:
        named = {*task.get("capabilities", ()), *task.get("remove_capabilities", ())}
        before, after = (
            {key: value for key, value in each.expand(name).values.items() if key not in named} for each in (old, table)
        )
        assert before == after, "what the task does not name stays"
    return True


def make_task(pick):
    task = {"name": pick(NAMES)}
    if pick([False] * 7 + [True]):
        return {**task, "state": "absent"}
    choices = {
        "np": [True, False],
        "sp": [0, 9600, 115200, False],
        "im": [*TEXTS, False],
        "al": ["me", False],
        "op": [True],
    }
    task["capabilities"] = {
        key: pick(choices[key]) for key in [pick(list(choices)) for _turn in range(pick([0, 1, 2]))]
    }
    task["remove_capabilities"] = pick([[], [], ["al"], ["sp", "im"]])
    return {**task, **pick([{}, {}, {"inherit": ""}, {"inherit": pick(NAMES)}])}


def make_file(pick):
    data = b""
    for _record in range(pick([0, 1, 2, 3, 4])):
        data += pick([b"default", b"a", b"b|c|long name", b"c", b"# note", b"", b"\xef\xbb\xbfa"])
        data += b"".join(b":" + pick(FIELDS) for _field in range(pick([0, 1, 2, 3, 4])))
        data += pick([b":\n", b":\n", b":\n", b"\n", b":\r\n", b":\\\n"])
    return data[:-1] if pick([False, False, False, True]) else data
