# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role on a systemd host: audit, decide, change and audit again, under one lock."""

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
from .._policy.outcome import Outcome
from .._policy.settings import Settings, unmatched_settings
from .save import Saved, save
from .task import Task, text_diff


def harden_linux(task: Task, settings: Settings) -> Outcome:
    machine = task.host.machine
    with task.lock(pam.SECURETTY):
        facts = gather_facts(machine, settings.trusted)
        plan = policy.plan(settings, facts)
        saved = _act(task, settings, facts, plan) if plan.drift or plan.obstacles else Saved()
        try:
            if saved.acted:
                facts = gather_facts(machine, settings.trusted)
                plan = policy.plan(settings, facts)
        except TtysError as error:
            return Outcome(failures=[*saved.failures, str(error)], is_checked=False, acted=True, diffs=saved.diffs)
        running = terminals(facts)
        findings = [*audit(running, facts), *process_findings(machine, running, facts)]

    failures = list(saved.failures)
    if saved.acted and plan.drift and not failures:
        left = listed([*plan.files, *plan.masks])
        failures.append(f"The change to {left} did not take effect. Look for a later drop-in with `systemctl cat`.")
    findings += [*unmatched_settings(settings, policy.names_for_settings(facts)), *policy.notes(settings, facts)]
    files = saved.files(machine, [pam.LOGIN, pam.SECURETTY])
    return Outcome(
        findings=findings,
        drift=plan.drift,
        failures=failures,
        acted=saved.acted,
        terminals=report_cells(running, facts),
        files=[file._replace(reloaded=file.reloaded and file.path.endswith(".conf")) for file in files],
        diffs=saved.diffs,
        digests=machine.digests,
        release=facts.release,
    )


def _act(task: Task, settings: Settings, facts: Facts, plan: policy.Plan) -> Saved:
    """An error is kept and not raised, so that the result still tells what was found and done."""
    if plan.obstacles:
        return Saved(failures=plan.obstacles)
    machine, saved = task.host.machine, Saved()
    try:
        task.warn(policy.check_lockout(plan, settings, facts, pam.read_pam(machine, settings.trusted, plan.files)))
        saved = _write(task, plan)
        if plan.masks:
            masks = "".join(f"{unit}\n" for unit in plan.masks).encode()
            saved = saved._replace(diffs=[*saved.diffs, text_diff("masked units", b"", masks)])
        if not task.check_mode and not saved.failures:
            saved = saved._replace(acted=saved.acted or bool(plan.masks))  # even a call that fails may mask some
            saved = saved._replace(reloaded=_tell_systemd(machine, plan, settings.reload))
    except TtysError as error:
        saved = saved._replace(failures=[*saved.failures, str(error)])
    return saved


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
