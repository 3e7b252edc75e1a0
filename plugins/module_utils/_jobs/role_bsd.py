# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role on a host or image with a ttys file: audit, decide, change and audit again, under one lock."""

from __future__ import annotations

from .._base.errors import TtysError
from .._base.findings import Finding, as_warnings, not_checked, raised
from .._bsd.audit import audit, diskless_copies, of_copy
from .._bsd.audit_result import AuditResult, predict, with_processes
from .._bsd.diskless import diskless_warnings
from .._bsd.reload import Reload, reload
from .._policy import bsd as policy
from .._policy.outcome import File, Outcome
from .._policy.settings import Settings, unmatched_settings
from .._policy.verdict import drift
from .._ttys.entries import entries
from .._ttys.lint import syntax_findings
from .commit import Change, commit
from .save import Saved
from .task import Task, text_diff

_LINUX_HINT = " To check this host's own consoles, set console_hardening_linux: true."
_RELOAD_DIFF = text_diff("init", b"not reloaded\n", b"reloaded\n")


def harden_bsd(task: Task, settings: Settings) -> Outcome:
    if task.host.why_not_judged:
        return Outcome(exemption=task.host.why_not_judged, is_checked=False)
    path = task.path(task.host.ttys_path)
    outcome = _harden_file(task, settings, path)
    for folder, copy in diskless_copies(task.host, path).items():
        outcome = _joined(outcome, _harden_file(task._replace(host=copy), settings, path), folder)
    return outcome


def _harden_file(task: Task, settings: Settings, path: str) -> Outcome:
    host = task.host
    with task.lock(path):
        data, audited = audit(host, path, settings.dialect, settings.trusted)
        if data is None:
            return _without_file(audited, settings)
        task.warn(as_warnings(syntax_findings(audited.lines, audited.facts.dialect), path))
        exemption = policy.exemption(settings, audited.findings)
        plan = policy.Plan(audited.lines, audited.facts.gettytab_data) if exemption else policy.plan(audited, settings)
        saved = Saved(failures=plan.obstacles) if plan.obstacles else _act(task, audited, plan)
        if saved.acted:
            audited = audit(host, path, settings.dialect, settings.trusted)[1]

    left = [] if saved.written and not saved.failures else list(plan.drift)
    left += [drift(None, None, f"that only root can write {each.path}") for each in plan.exposures if task.check_mode]
    has_effect = not any(finding.id == "no-effect" for finding in audited.findings)
    return Outcome(
        findings=[*audited.findings, *_notes(audited, settings)],
        drift=[*left, *policy.beyond_reach(audited.findings, settings)],
        failures=saved.failures,
        exemption=exemption + (_LINUX_HINT if exemption and host.name == "Linux" else ""),
        acted=saved.acted,
        dialect=audited.facts.dialect.name,
        terminals=policy.report_cells(audited) if has_effect else {},
        files=saved.files(host.machine, [path]),
        diffs=[*saved.diffs, *saved.other_diffs],
        digests=host.machine.digests,
    )


def _act(task: Task, audited: AuditResult, plan: policy.Plan) -> Saved:
    """An error is kept and not raised, so that the result still tells what was found and done."""
    machine, saved, diffs, acted = task.host.machine, Saved(), [], False
    try:
        if plan.drift:
            saved = commit(task, audited, Change(plan.lines, plan.gettytab), "console_hardening_allow_lockout")
            acted = saved.written
            task.warn(diskless_warnings(machine, audited.facts.path) if task.host.is_running else ())
        for exposure in plan.exposures:
            if not task.check_mode:
                machine.restrict(exposure.path, exposure.safe_mode)
                acted = True
            old, new = (
                f"owner {exposure.owner}\nmode {exposure.mode:04o}\n",
                f"owner 0\nmode {exposure.safe_mode:04o}\n",
            )
            diffs.append(text_diff(f"{exposure.path} (permissions)", old.encode(), new.encode()))
        # A new mode makes gettytab newer than the gettys, as an edit does.
        has_touched = bool(plan.exposures) and task.options["reload"] and audited.facts.is_run_by_init
        if task.check_mode:
            diffs += [_RELOAD_DIFF] if plan.reload else []
        elif plan.reload or has_touched:
            saved = saved._replace(reloaded=True)
            if _reload_helps(audited, plan):
                diffs, acted = [*diffs, _RELOAD_DIFF], True
    except TtysError as error:
        saved = saved._replace(failures=[*saved.failures, str(error)])
    return saved._replace(other_diffs=diffs, acted=acted)


def _reload_helps(audited: AuditResult, plan: policy.Plan) -> bool:
    """A session that outlives every reload must not make every run a change."""
    facts = audited.facts.with_gettytab(plan.gettytab)
    reload(facts, plan.lines, Reload(signal_init=plan.reload, restart_gettys=True))
    now = with_processes(predict(plan.lines, facts), after_reload=True)
    return any(finding not in now.findings for finding in audited.findings if finding.id == "not-in-effect")


def _notes(audited: AuditResult, settings: Settings) -> list[Finding]:
    facts = audited.facts
    notes = list(unmatched_settings(settings, {entry.name for entry in entries(audited.lines)}))
    notes += map(not_checked, facts.host.misreadings(facts.path, facts.dialect))
    if facts.host.system.is_bsd and not facts.is_system_file:
        message = f"Only {facts.path} was checked, not this system's own consoles. For those, leave the path out."
        notes.append(raised("not-checked", message, severity="info"))
    return notes


def _without_file(audited: AuditResult, settings: Settings) -> Outcome:
    facts, findings = audited.facts, audited.findings
    exemption = policy.exemption(settings, findings)
    terminals = {}
    if any(finding.id == "single-user-open" for finding in findings) and not exemption:
        outcome, terminals = Outcome(findings), {"single-user": "open"}
    elif settings.path:
        reason = f"There is no {facts.path} on this host, so nothing was checked. Correct console_hardening_path."
        outcome = Outcome(findings, exemption=reason, is_checked=False)
    else:
        hint = _LINUX_HINT if facts.host.name == "Linux" else ""
        outcome = Outcome(findings, exemption=exemption or f"There is no ttys file on this host.{hint}")
    return outcome._replace(dialect=facts.dialect.name, terminals=terminals, files=[File(facts.path, None)])


def _joined(first: Outcome, copy: Outcome, folder: str) -> Outcome:
    """The files in an image's /etc, and their diskless copies, as one run."""
    paths = {file.path for file in first.files}
    return first._replace(
        findings=[*first.findings, *(of_copy(each, folder) for each in copy.findings if each not in first.findings)],
        drift=[*first.drift, *(of_copy(each, folder) for each in copy.drift if each not in first.drift)],
        failures=[*first.failures, *copy.failures],
        acted=first.acted or copy.acted,
        files=[*first.files, *(file for file in copy.files if file.path not in paths)],
        diffs=[*first.diffs, *(diff for diff in copy.diffs if diff not in first.diffs)],
        digests={**first.digests, **copy.digests},
    )
