# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role on a systemd host: look, decide, act, look again and conclude, under one lock."""

from __future__ import annotations

import posixpath

from .._base.errors import TtysError, listed
from .._linux import pam
from .._linux.audit import audit, report_cells
from .._linux.checks.processes import process_findings
from .._linux.facts import Facts
from .._linux.gather.facts import gather_facts
from .._linux.systemd.units import systemctl
from .._linux.terminals import terminals
from .._machine.files import exists, read_file
from .._machine.interface import Machine
from .._policy import linux as policy
from .._policy.settings import Settings, unmatched_settings
from .._policy.verdict import Outcome
from .run import Run, files_after
from .save import Saved, save
from .task import Task, text_diff


def harden_linux(task: Task, settings: Settings) -> Run:
    machine = task.host.machine
    with task.lock(pam.SECURETTY):
        facts = gather_facts(machine, settings.trusted)
        plan = policy.plan(settings, facts)
        saved, acted = _act(task, settings, facts, plan) if plan.drift or plan.obstacles else (Saved(), False)
        try:
            if acted:
                facts = gather_facts(machine, settings.trusted)
                plan = policy.plan(settings, facts)
        except TtysError as error:
            return Run(Outcome(failures=[*saved.failures, str(error)], is_checked=False, acted=True), diffs=saved.diffs)
        running = terminals(facts)
        findings = [*audit(running, facts), *process_findings(machine, running, facts)]

    failures = list(saved.failures)
    if acted and plan.drift and not failures:
        left = listed([*plan.files, *plan.masks])
        failures.append(f"The change to {left} did not take effect. Look for a later drop-in with `systemctl cat`.")
    findings += [*unmatched_settings(settings, policy.names_for_settings(facts)), *policy.notes(settings, facts)]
    files = files_after(machine, [pam.LOGIN, pam.SECURETTY], saved)
    return Run(
        outcome=Outcome(findings, plan.drift, failures, acted=acted),
        terminals=report_cells(running, facts),
        files=[file._replace(reloaded=file.reloaded and file.path.endswith(".conf")) for file in files],
        diffs=saved.diffs,
        digests=machine.digests,
        release=facts.release,
    )


def _act(task: Task, settings: Settings, facts: Facts, plan: policy.Plan) -> tuple[Saved, bool]:
    """What was done, and whether the host may have changed. An error is kept and not raised."""
    if plan.obstacles:
        return Saved(failures=plan.obstacles), False
    machine, saved, acted = task.host.machine, Saved(), False
    try:
        task.warn(policy.check_lockout(plan, settings, facts, pam.read_pam(machine, settings.trusted, plan.files)))
        saved = _write(task, plan)
        acted = saved.written
        if plan.masks:
            masks = "".join(f"{unit}\n" for unit in plan.masks).encode()
            saved = saved._replace(diffs=[*saved.diffs, text_diff("masked units", b"", masks)])
        if not task.check_mode and not saved.failures:
            acted = acted or bool(plan.masks)  # even a call that fails may have masked some
            saved = saved._replace(reloaded=_tell_systemd(machine, plan, settings.reload))
    except TtysError as error:
        saved = saved._replace(failures=[*saved.failures, str(error)])
    return saved, acted


def _write(task: Task, plan: policy.Plan) -> Saved:
    machine = task.host.machine
    olds = {path: read_file(machine, path) for path in plan.files}
    changes = {path: (olds[path], new) for path, new in plan.files.items() if new != olds[path]}
    homeless = [path for path in changes if not exists(machine, posixpath.dirname(path))]
    if task.check_mode:  # which makes no directory, so a write into it cannot be tried
        saved = save(task, {path: change for path, change in changes.items() if path not in homeless})
        return saved._replace(diffs=[text_diff(path, *change) for path, change in changes.items()])
    for path in homeless:
        machine.make_directory(posixpath.dirname(path))
    return save(task, changes)


def _tell_systemd(machine: Machine, plan: policy.Plan, reload: bool) -> bool:
    if plan.masks:
        systemctl(machine, "mask", "--now" if reload else "--no-reload", "--", *plan.masks)
    elif reload and any(path.endswith(".conf") for path in plan.files):
        systemctl(machine, "daemon-reload")
    return reload
