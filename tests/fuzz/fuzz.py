"""Check the parser's and the editor's laws on inputs that atheris steers. Run it through scripts/fuzz."""

from __future__ import annotations

import importlib
import sys

import atheris

with atheris.instrument_imports(include=["ansible_collections"]):
    from ansible_collections.ttyctl.unix.plugins.module_utils._editor.rewrite import _attempt
    from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
    from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import _read_settings
    from support import laws

    for on_demand in ("_ttys.diagnose", "_editor.split_range"):
        importlib.import_module(f"ansible_collections.ttyctl.unix.plugins.module_utils.{on_demand}")


def check(fuzzed):
    # A cached answer would hide coverage.
    _read_settings.cache_clear()
    _attempt.cache_clear()
    source = atheris.FuzzedDataProvider(fuzzed)
    dialect = source.PickValueInList(list(DIALECTS))
    task = laws.make_task(dialect, source.PickValueInList)
    data = laws.make_file(source.PickValueInList) if source.ConsumeBool() else b""
    cut = source.ConsumeIntInRange(0, len(data))
    data = data[:cut] + source.ConsumeBytes(source.remaining_bytes()) + data[cut:]
    laws.check_reading(data, dialect)
    try:
        laws.check_edit(data, dialect, task)
    except Exception:
        print(f"{dialect!r}, {data!r}, {task!r}")
        raise


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
