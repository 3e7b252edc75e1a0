"""Print the tables of docs/performance.md. Run it through scripts/benchmark."""

from __future__ import annotations

import argparse
import os
import platform

from ansible.release import __version__ as ansible_version

from benchmark.linux import compare_on_linux
from benchmark.plays import compare_with_ping, scale_audit
from benchmark.scaling import scale_edits

parser = argparse.ArgumentParser(prog="scripts/benchmark")
parser.add_argument("--rounds", type=int, default=15, help="how often each play is compared with ping")
rounds = parser.parse_args().rounds

print(
    f"ansible-core {ansible_version}, Python {platform.python_version()}, {os.cpu_count()} {platform.machine()} cores\n"
)
compare_with_ping(rounds)
print()
compare_on_linux(rounds)
print()
scale_audit()
print()
scale_edits()
