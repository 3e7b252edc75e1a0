"""Time parsing and editing alone. Each size runs in a process of its own, which tells its peak memory."""

from __future__ import annotations

import re
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support.files import edited
from support.gettytab_laws import edited as edited_gettytab


def many_entries(count):
    # No two lines are alike, so that no cache helps, and all of them change.
    return "".join(f't{number} "getty {number}" xterm on secure\n' for number in range(count)), [{"match": ["*"]}]


def one_long_line(count):
    return "t a b secure" + f" window={'x' * 32}" * count + "\n", [{"name": "t"}]


def long_batch(count):
    return many_entries(count * 100)[0], [{"name": f"t{number * 100}"} for number in range(count)]


def many_classes(count):
    text = "".join(f"c{number}:sp#{number}:tc=base:\n" for number in range(count - 1)) + "base:np:\n"
    return text, {"name": "base", "capabilities": {"im": "insecure"}}


def one_long_class(count):
    return "base:" + f"im={'x' * 32}:" * count + "\n", {"name": "base", "capabilities": {"im": "insecure"}}


SHAPES = {
    "entries, all changed": (many_entries, (1000, 100_000)),
    "words on one line": (one_long_line, (1000, 100_000)),
    "items, on 100 times as many entries": (long_batch, (10, 1000)),
    "gettytab classes": (many_classes, (1000, 100_000)),
    "capabilities in one class": (one_long_class, (1000, 100_000)),
}


def measure(shape, count):
    text, items = SHAPES[shape][0](count)
    start = time.perf_counter()
    if isinstance(items, dict):
        new = edited_gettytab(
            text.encode(), {"state": "present", "remove_capabilities": None, "inherit": None, **items}
        )
    else:
        new = edited(text, "freebsd", *({**item, "secure": False} for item in items))
    seconds = time.perf_counter() - start
    assert b"insecure" in new
    # getrusage() would count the parent's peak too.
    peak_kib = int(re.search(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text()).group(1))
    print_row(shape, count, seconds, peak_kib)


def measure_whole_module(count):
    from support.modules import module_command, module_input  # would swell the other processes

    with tempfile.TemporaryDirectory() as directory:
        path = Path(directory, "ttys")
        path.write_text(many_entries(count)[0])
        task = module_input(path=path, match=["*"], secure=False).encode()
        start = time.perf_counter()
        subprocess.run(module_command("ttys"), input=task, stdout=subprocess.DEVNULL, check=True)
        seconds = time.perf_counter() - start
    # The largest child so far, which this one is.
    print_row(
        "entries, all changed and returned by the whole module",
        count,
        seconds,
        resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss,
    )


def print_row(shape, count, seconds, peak_kib):
    print(f"| {count:,} {shape} | {seconds:.2f} | {seconds / count * 1e6:.0f} | {peak_kib * 1024 / 1e6:.0f} |")


def scale_edits():
    print("| Parse and edit | Seconds | Microseconds each | Peak MB |\n| --- | --- | --- | --- |", flush=True)
    for shape, (_make, counts) in SHAPES.items():
        for count in counts:
            subprocess.run([sys.executable, __file__, shape, str(count)], check=True)
    measure_whole_module(100_000)


if __name__ == "__main__":
    measure(sys.argv[1], int(sys.argv[2]))
