"""Print the tables of docs/performance.md. Run it through scripts/benchmark."""

from __future__ import annotations

import argparse
import os
import platform

from ansible.release import __version__ as ansible_version

from benchmark.freebsd import compare_on_freebsd
from benchmark.linux import compare_on_linux
from benchmark.plays import compare_with_ping, scale_audit
from benchmark.scaling import scale_edits

parser = argparse.ArgumentParser(prog="scripts/benchmark")
parser.add_argument("--rounds", type=int, default=3, help="how often each play is compared with ping")
parser.add_argument("--only", choices=["hosts", "ping", "freebsd", "linux", "files"], help="print one table")
given = parser.parse_args()

print(
    f"ansible-core {ansible_version}, Python {platform.python_version()}, {os.cpu_count()} {platform.machine()} cores\n"
)
tables = {
    "hosts": scale_audit,
    "ping": lambda: compare_with_ping(given.rounds),
    "freebsd": lambda: compare_on_freebsd(given.rounds),
    "linux": lambda: compare_on_linux(given.rounds),
    "files": scale_edits,
}
for name, table in tables.items():
    if given.only in (None, name):
        table()
        print()
