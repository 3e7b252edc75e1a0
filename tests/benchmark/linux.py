"""Time the role on containers that run systemd, side by side with ping."""

from __future__ import annotations

import os
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from benchmark.comparison import Comparison
from benchmark.plays import ROLE, timed
from support.files import ROOT

HOSTS = 10
SETTINGS = {
    "console_hardening_linux": True,
    "console_hardening_root_ttys": ["tty1"],
    "console_hardening_disable": ["tty6"],
}


def podman(*arguments):
    return subprocess.run(["podman", *arguments], capture_output=True, text=True, check=True).stdout.strip()


def compare_on_linux(rounds):
    image = os.environ.get("TTYCTL_SYSTEMD_IMAGE")
    if not image or not (ROOT / ".collections" / "ansible_collections" / "containers").is_dir():
        print("For the figures of Linux, run scripts/molecule once, and set TTYCTL_SYSTEMD_IMAGE.")
        return
    names = []
    try:
        for _number in range(HOSTS):
            names.append(podman("run", "--detach", "--network=none", "--systemd=always", f"{image}:13", "/sbin/init"))
        for name in names:
            podman("exec", name, "sh", "-c", "echo root:secret | chpasswd")
        connection = {
            "ansible_connection": "containers.podman.podman",
            "ansible_python_interpreter": "python3",
            "ansible_remote_tmp": "/var/tmp",  # the connection cannot copy into Debian 13's /tmp, which is a tmpfs
        }
        hosts = {name: {**connection, **SETTINGS} for name in names}
        with tempfile.TemporaryDirectory() as directory:

            def unchanged(task):
                seconds, output = timed(Path(directory), [task], hosts)
                assert output.count("changed=0") == HOSTS
                assert "See console_hardening_result" not in output
                return seconds

            timed(Path(directory), [ROLE], hosts)
            comparison = Comparison(partial(unchanged, {"ping": {}}))
            for _round in range(rounds):
                comparison.measure("role, unchanged", partial(unchanged, ROLE))
        comparison.print_table(f"Work on {HOSTS} Debian 13 containers")
    finally:
        podman("rm", "--force", "--time=0", *names)
