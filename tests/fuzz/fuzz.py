"""Check the readers and the laws of the editors on inputs that atheris steers. Run it through scripts/fuzz."""

from __future__ import annotations

import sys

import atheris

with atheris.instrument_imports(include=["ansible_collections"]):
    import readers

    from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
    from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.editor.rewrite import _attempt
    from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import _read_settings
    from support import gettytab_laws, laws

_REPEATS = 20_000


def check(fuzzed):
    # A cached answer would hide coverage.
    _read_settings.cache_clear()
    _attempt.cache_clear()
    source = atheris.FuzzedDataProvider(fuzzed)
    source.PickValueInList([check_ttys, check_gettytab, check_reader, check_reader])(source)


def mutated(data, source):
    cut = source.ConsumeIntInRange(0, len(data))
    return data[:cut] + source.ConsumeBytes(source.remaining_bytes()) + data[cut:]


def check_reader(source):
    """Repeating the fuzzer's bytes makes a reader that is not linear run into the limit on the time for one input."""
    check_one, times = source.PickValueInList(readers.CHECKS), source.PickValueInList([1] * 60 + [_REPEATS])

    def with_more(data):
        cut = source.ConsumeIntInRange(0, len(data))
        more = source.ConsumeBytes(source.remaining_bytes() if times == 1 else 6)
        return data[:cut] + more * times + data[cut:]

    check_one(source.PickValueInList, with_more)


def check_gettytab(source):
    task = gettytab_laws.make_task(source.PickValueInList)
    data = mutated(gettytab_laws.make_file(source.PickValueInList), source)
    try:
        gettytab_laws.check_edit(data, task)
    except Exception:
        print(f"{data!r}, {task!r}")
        raise


def check_ttys(source):
    dialect = source.PickValueInList(list(DIALECTS))
    task = laws.make_task(dialect, source.PickValueInList)
    data = laws.make_file(source.PickValueInList) if source.ConsumeBool() else b""
    data = mutated(data, source)
    laws.check_reading(data, dialect)
    try:
        laws.check_round_trip(data, dialect)
        laws.check_edit(data, dialect, task)
        laws.check_tidy(data, dialect, task)
    except Exception:
        print(f"{dialect!r}, {data!r}, {task!r}")
        raise


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
