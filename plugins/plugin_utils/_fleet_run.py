# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A run of the audit or harden playbook, from its beginning to its exit status.

begin(), conclude() and finish() are called while a play's `hosts` is templated. A limit, a tag or a `when` can skip any
task, but not that.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from ..module_utils._base.errors import TtysError
from . import _ledger as ledger
from ._causes import failure_message
from ._inventory import as_patterns, hosts_matching
from ._publish import publish, report_directory, run_details
from ._report import host_entry, report
from ._results import skipped, unchecked

_LEFT_OUT = "It failed or was unreachable earlier in this run, so Ansible left it out. Run the playbook on its own."
_SKIPPED = "The role's tasks were skipped, as by a `when` on import_playbook. Choose hosts with ttys_hosts or --limit."


_MISPLACED = (
    "ttys_hosts is set in the inventory, where it cannot choose hosts, so nothing ran. Give it with -e instead."
)


class PlaybookRun(NamedTuple):
    playbook: str
    hosts: Sequence[str]
    pattern: Sequence[str]
    limit: str | None
    inventory: Sequence[str]
    directories: Sequence[str]  # for the report
    held: str = ""  # why no host may be run
    knows_inventory: bool = False
    may_be_skipped: bool = False  # by the tags of a larger playbook, and no task has run yet


def current() -> PlaybookRun:
    return PlaybookRun(**ledger.read("run"))


def begin(run: PlaybookRun) -> None:
    """Once the run is certain, no earlier pass stands in a report folder, however it ends."""
    ledger.clear()
    _open(run)


def note_first_task() -> None:
    with ledger.alone():
        run = current()
        if run.may_be_skipped:
            _open(run._replace(may_be_skipped=False))


def learn_from_inventory(variables: Mapping[str, Any], loader: Any) -> None:
    """A play chooses its hosts before it sees any variable of theirs, so the first task to come by does this."""
    with ledger.alone():
        run = current()
        if run.knows_inventory or "hostvars" not in variables:
            return
        hostvars = [variables["hostvars"][name] for name in run.hosts]
        folders = directories([*run.directories, *(own.get("ttys_report_dir") for own in hostvars)])
        patterns = {tuple(as_patterns(own["ttys_hosts"])) for own in hostvars if own.get("ttys_hosts")}
        is_whole = all(hosts_matching(list(own), variables, loader).issuperset(run.hosts) for own in patterns)
        _open(run._replace(directories=folders, held="" if is_whole else _MISPLACED, knows_inventory=True))


def _open(run: PlaybookRun) -> None:
    ledger.write("run", run._asdict())
    unfinished = {**_report(run, {}), "summary": ["The run did not finish, or had no host to check."]}
    for directory in () if run.may_be_skipped else run.directories:
        with suppress(TtysError):  # conclude() fails for it, when the hosts can be failed
            publish(unfinished, directory)


def directories(given: Sequence[object]) -> list[str]:
    return list(dict.fromkeys(map(report_directory, filter(None, given))))


def why_held(batch: Sequence[str]) -> str:
    """Why the hosts of this wave may not be run, if so."""
    run = current()
    failed = ledger.read_all("failed-waves") if run.playbook == "harden" else []
    earlier = [name for name in failed if name not in batch]
    if earlier and not run.held:
        return f"Not reached, because {earlier[0]} failed in an earlier wave. Correct that host, and run again."
    return run.held


def record(variables: Mapping[str, Any], result: Mapping[str, Any], is_held: bool = False) -> None:
    name = variables["inventory_hostname"]
    note_first_task()
    ledger.write_for(name, "results", result)
    if result["status"] == "failed" and not is_held:
        ledger.write_for(name, "failed-waves", name)
    if ledger.read("left-out") is None:
        active = set(variables["ansible_play_hosts"])
        ledger.write("left-out", [host for host in variables["ansible_play_hosts_all"] if host not in active])


def conclude() -> None:
    run = current()
    made = _report(run, {name: _result(name) for name in run.hosts})
    error = ""
    for directory in () if run.may_be_skipped else run.directories:
        try:
            publish(made, directory)
        except TtysError as failure:
            error = str(failure)
    conclusion = {
        "error": error,
        "summary": [*made["summary"], *(f"Report: {directory}/report.html" for directory in run.directories)],
        "stats": {"ttys_verdicts": made["verdicts"], "ttys_counts": made["counts"], "ttys_passed": made["passed"]},
    }
    ledger.write("conclusion", conclusion)


def why_failed(name: str) -> str:
    """The message with which to fail this host, if any."""
    host = host_entry(name, _result(name), current().playbook)
    if host["problem"]:
        ledger.write("has-failed", True)
    return failure_message(host) if host["problem"] else ""


def finish() -> None:
    """Raise if the run did not pass, and yet no failed host will make Ansible's exit status say so."""
    conclusion = ledger.read("conclusion")
    if not current().hosts or ledger.read("has-failed") or ledger.read("left-out"):
        return
    if current().may_be_skipped:
        return  # a larger playbook was asked for its other parts
    if conclusion["error"] or not conclusion["stats"]["ttys_passed"]:
        raise TtysError(conclusion["error"] or "\n".join(conclusion["summary"]))


def _result(name: str) -> Mapping[str, Any]:
    result: Mapping[str, Any] | None = ledger.read_for(name, "results")
    if result is not None:
        return result
    return unchecked(_LEFT_OUT) if name in (ledger.read("left-out") or ()) else skipped(_SKIPPED)


def _report(run: PlaybookRun, results: Mapping[str, Mapping[str, Any]]) -> dict[str, Any]:
    return report(results, run.playbook, run_details(run.limit, run.pattern, run.inventory))
