"""Time tasks on a FreeBSD guest over SSH, side by side with ping."""

from __future__ import annotations

import os
import tempfile
from functools import partial
from pathlib import Path

from benchmark.comparison import Comparison
from benchmark.plays import ON_THE_HOST, ROLE, timed
from support.guest import SSH_OPTIONS, Guest, check

TTYS = {"ttyctl.unix.ttys": {"match": ["*"], "secure": False}}
REPLACE = {"replace": {"path": "/etc/ttys", "regexp": r"\bsecure$", "replace": "insecure"}}
UNCHANGED = {
    "ttys, unchanged": TTYS,
    "the same with `ttys_snapshot: false`": {**TTYS, **ON_THE_HOST},
    "replace, unchanged": REPLACE,
    "role, unchanged": ROLE,
    "role, unchanged, with `ttys_snapshot: false`": {**ROLE, **ON_THE_HOST},
}


def compare_on_freebsd(rounds):
    if not os.environ.get("TTYCTL_BSD_IMAGE"):
        print("For the figures of FreeBSD, set TTYCTL_BSD_IMAGE to the absolute path of an image with Python.")
        return
    image = Path(os.environ["TTYCTL_BSD_IMAGE"])
    check(image)
    with tempfile.TemporaryDirectory() as name, (guest := Guest(image, Path(name))).running(has_network=False):
        guest.run("cp /etc/ttys /root/ttys; pw usermod root -h 0", "secret\n")
        guest.run("pw useradd admin -G wheel -h 0", "secret\n")  # or taking root's terminals would be a lock-out
        host = {
            "ansible_connection": "ssh",
            "ansible_host": "127.0.0.1",
            "ansible_port": guest.port,
            "ansible_user": "root",
            "ansible_private_key_file": str(guest.key),
            "ansible_ssh_common_args": SSH_OPTIONS,
            "ansible_python_interpreter": guest.python(),
        }

        def seconds_of(task, changes=False):
            if changes:
                guest.run("cat /root/ttys >/etc/ttys")
            seconds, output = timed(Path(name), [task], {"freebsd": host})
            assert f"changed={changes:d}" in output
            return seconds

        seconds_of(TTYS, changes=True)
        comparison = Comparison(partial(seconds_of, {"ping": {}}))
        for _round in range(rounds):
            comparison.measure("ttys, changed", partial(seconds_of, TTYS, changes=True))
            for title, task in UNCHANGED.items():
                comparison.measure(title, partial(seconds_of, task))
    comparison.print_table("Work on one FreeBSD guest")
