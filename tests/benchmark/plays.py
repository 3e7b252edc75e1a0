"""Time whole ansible-playbook runs on local hosts, side by side with ping."""

from __future__ import annotations

import resource
import tempfile
import time
from functools import partial
from pathlib import Path

import yaml

from benchmark.comparison import Comparison
from support.files import FREEBSD, read
from support.playbooks import STOCK_PYTHON, make_host, run_playbook

PATH = "{{ console_hardening_path }}"
HARDENED = FREEBSD.replace(b" secure\n", b" insecure\n")
OPENBSD = "".join(
    f'tty{number:03}\t"/usr/libexec/getty std.9600"\tvt220\t{"on " if number < 6 else "off"} secure local\n'
    for number in range(1000)
).encode()
BATCH = [{"name": f"tty{number * 10:03}", "state": "on", "secure": False} for number in range(100)]

TTYS = {"ttyctl.unix.ttys": {"path": PATH, "match": ["*"], "secure": False}}
LINEINFILE = {
    "lineinfile": {"path": PATH, "regexp": r"^({{ item }}\s.*\s)secure$", "line": r"\1insecure", "backrefs": True},
    "loop": [entry["name"] for entry in read(FREEBSD, "freebsd")],
}
ONE_LINE = {"lineinfile": {"path": PATH, "regexp": r"^(console\s.*\s)secure$", "line": r"\1insecure", "backrefs": True}}
REPLACE = {"replace": {"path": PATH, "regexp": r"\bsecure$", "replace": "insecure"}}

ON_THE_HOST = {"vars": {"ttys_snapshot": False}}

ROLE = {"import_role": {"name": "ttyctl.unix.console_hardening"}}
BY_HAND = [
    {"command": {"argv": ["grep", "-q", "^root:[$]", "{{ console_hardening_path | dirname }}/master.passwd"]}},
    {"replace": {"path": PATH, "regexp": r"^(console\s.*\s)secure$", "replace": r"\1insecure"}},
]
GETTYTAB_PATH = "{{ console_hardening_path | dirname }}/gettytab"


def gettytab(speed):
    return {"ttyctl.unix.gettytab": {"path": GETTYTAB_PATH, "name": "std.9600", "capabilities": {"sp": speed}}}


# name: the tasks, the ttys file, whether they change a file
WORK = {
    "ping": ([{"ping": {}}], FREEBSD, False),
    "ttys, 17 lines unchanged": ([TTYS], HARDENED, False),
    "the same with `ttys_snapshot: false`": ([{**TTYS, **ON_THE_HOST}], HARDENED, False),
    "lineinfile, one line unchanged": ([ONE_LINE], HARDENED, False),
    "replace, 17 lines unchanged": ([REPLACE], HARDENED, False),
    "ttys, 17 lines changed": ([TTYS], FREEBSD, True),
    "replace, 17 lines changed": ([REPLACE], FREEBSD, True),
    "ttys, 1,000 lines and 100 items": ([{"ttyctl.unix.ttys": {"path": PATH, "entries": BATCH}}], OPENBSD, True),
    "gettytab, changed": ([gettytab(19200)], FREEBSD, True),
    "gettytab, unchanged": ([gettytab(9600)], FREEBSD, False),
    "role, changed": ([ROLE], FREEBSD, True),
    "role, unchanged": ([ROLE], HARDENED, False),
    "role, unchanged, with `ttys_snapshot: false`": ([{**ROLE, **ON_THE_HOST}], HARDENED, False),
    "hand-written play, changed": (BY_HAND, FREEBSD, True),
    "hand-written play, unchanged": (BY_HAND, HARDENED, False),
    "lineinfile loop, 17 lines changed": ([LINEINFILE], FREEBSD, True),
}


def timed(directory, play, hosts, *arguments):
    """play is a list of tasks, or the name of a playbook."""
    if isinstance(play, list):
        (directory / "play.yml").write_text(yaml.safe_dump([{"hosts": "all", "gather_facts": False, "tasks": play}]))
        play = "play.yml"
    start = time.perf_counter()
    output = run_playbook(directory, play, hosts, *arguments, environment=STOCK_PYTHON)
    return time.perf_counter() - start, output


def timed_run(play, content, changes, host_count=10, arguments=()):
    """Seconds for one run on fresh hosts."""
    with tempfile.TemporaryDirectory() as name:
        directory = Path(name)
        hosts = {f"host{number}": make_host(directory, f"host{number}", content) for number in range(host_count)}

        def files(host):
            return [(directory / host / file).read_bytes() for file in ("ttys", "gettytab")]

        before = files("host0")
        seconds = timed(directory, play, hosts, *arguments)[0]
        assert all((files(host) != before) == changes for host in hosts)
        return seconds


def compare_with_ping(rounds):
    works = {name: partial(timed_run, *work) for name, work in WORK.items()}
    comparison = Comparison(works.pop("ping"))
    for number in range(rounds):
        for name, work in works.items():
            if WORK[name][0] != [LINEINFILE] or number == 0:  # it is slow
                comparison.measure(name, work)
    comparison.print_table("Work on 10 hosts")
    gain = comparison.ratio("lineinfile loop, 17 lines changed") / comparison.ratio("ttys, 17 lines changed")
    print(f"\n`ttys` is {gain:.1f} times as fast as the `lineinfile` loop.")


def scale_audit():
    print("| `audit` with its report | Seconds | For each host | Controller's peak MB |\n| --- | --- | --- | --- |")
    for host_count, uses_snapshot in ((100, True), (100, False), (1000, True)):
        options = ("-e", f"ttys_report_dir=report ttys_snapshot={uses_snapshot}")
        seconds = timed_run("ttyctl.unix.audit", HARDENED, False, host_count, options)
        # The largest process so far, which is why this runs first and from few hosts to many.
        peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024
        name = f"{host_count:,} hosts" + ("" if uses_snapshot else ", with `ttys_snapshot: false`")
        print(f"| {name} | {seconds:.1f} | {seconds / host_count:.2f} | {peak:.0f} |")
