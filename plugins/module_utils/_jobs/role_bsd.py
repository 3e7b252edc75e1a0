# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role on a host with a ttys file: look, decide, write, reload and look again, under one lock."""

from __future__ import annotations

import os
from contextlib import nullcontext

from ansible.module_utils.basic import AnsibleModule

from .._base.findings import Finding, as_warnings, not_checked
from .._bsd.audit import audit_missing_file
from .._bsd.facts import Facts
from .._bsd.host import Host
from .._bsd.look import look
from .._bsd.survey import Survey, survey
from .._disk.read import locked, read_file
from .._policy import bsd as policy
from .._policy.settings import Settings, unmatched_settings
from .._policy.verdict import drift, unaccepted
from .._ttys.entries import entries
from .._ttys.lint import syntax_findings
from .._ttys.parser import Line, parse
from .module import checked_path, text_diff, warn
from .role import Run

_LINUX_HINT = " To check this host's own consoles, set console_hardening_linux: true."


def harden_bsd(module: AnsibleModule, host: Host, settings: Settings, run: Run) -> None:
    path = os.path.abspath(checked_path(settings.path, host.ttys_path))
    with nullcontext() if module.check_mode else locked(path):
        old = read_file(path)
        facts = look(host, path, host.dialect_for(path, old or b"", settings.dialect))
        run.dialect = facts.dialect.name
        run.note_file(path, old)
        if old is None:
            _missing_file(settings, facts, run)
            return
        lines = parse(old, facts.dialect)
        seen = survey(lines, facts)
        _note(run, lines, seen, settings, facts)
        warn(module, as_warnings(syntax_findings(lines, facts.dialect), path))
        if exemption := policy.exemption(settings, seen.findings):
            run.update(exemption=exemption + (_LINUX_HINT if host.name == "Linux" else ""))
        else:
            _change(module, settings, facts, run, lines, seen)


def _missing_file(settings: Settings, facts: Facts, run: Run) -> None:
    findings = list(audit_missing_file(facts))
    exemption = policy.exemption(settings, findings)
    if any(finding.id == "single-user-open" for finding in findings) and not exemption:
        run.update(findings=findings, is_checked=True)
        run.terminals = {"single-user": "open"}
    elif settings.path:
        reason = f"There is no {facts.path} on this host, so nothing was checked. Correct console_hardening_path."
        run.update(findings=findings, exemption=reason)
    else:
        reason = exemption or "There is no ttys file on this host." + (
            _LINUX_HINT if facts.host.name == "Linux" else ""
        )
        run.update(findings=findings, exemption=reason, is_checked=True)


def _note(run: Run, lines: list[Line], seen: Survey, settings: Settings, facts: Facts) -> None:
    findings = [
        *syntax_findings(lines, facts.dialect),
        *seen.findings,
        *unmatched_settings(settings, {entry.name for entry in entries(lines)}),
        *map(not_checked, facts.host.misreadings(facts.path, facts.dialect)),
    ]
    if facts.host.system.is_bsd and not facts.is_own:
        message = f"Only {facts.path} was checked, not this host's own consoles. For those, leave the path out."
        findings.append(Finding("not-checked", "info", None, None, message))
    run.update(findings=findings, is_checked=True)
    if not any(finding.id == "no-effect" for finding in findings):
        run.terminals = policy.terminal_picture(seen.terminals, findings, facts)


def _change(module: AnsibleModule, settings: Settings, facts: Facts, run: Run, lines: list[Line], seen: Survey) -> None:
    obstacles = policy.obstacles(settings, seen.findings)
    run.fail(*obstacles)
    wanted = policy.hardened(lines, settings, facts)
    old, new = (b"".join(line.raw for line in each) for each in (lines, wanted))
    if new != old:
        run.update(drift=list(policy.drift_between(lines, wanted)))
    if obstacles:
        return
    if policy.reopens_console(wanted, settings):
        run.fail(policy.CONSOLE_REOPENED)
    if new != old:
        from .commit import commit  # most runs change nothing

        saved, now = commit(module, facts, old, lines, wanted, seen)
        run.diffs.append(text_diff(facts.path, old, new))
        run.fail(*saved.failures)
        if saved.written:
            lines, seen = wanted, now
            run.update(acted=True, drift=())
            run.note_file(facts.path, new, backup_file=saved.backup_file, reloaded=saved.reloaded)
            _note(run, lines, seen, settings, facts)
    mends = {finding.id for finding in unaccepted(seen.findings, settings)}.intersection(settings.mend)
    if "unsafe-permissions" in mends and _mend_permissions(module, facts, run):
        facts = look(facts.host, facts.path, facts.dialect)
        _note(run, lines, survey(lines, facts), settings, facts)
    if "not-in-effect" in mends and settings.reload and not run.files[facts.path]["reloaded"]:
        _mend_by_reload(module, settings, facts, run, lines, seen)


def _mend_permissions(module: AnsibleModule, facts: Facts, run: Run) -> bool:
    from .._disk.permissions import secure

    exposures = [exposure for exposure in facts.exposures if exposure.can_mend]
    for exposure in exposures:
        if module.check_mode:
            run.update(drift=[*run.outcome.drift, drift(None, None, f"that only root can write {exposure.path}")])
        else:
            secure(exposure)
            run.update(acted=True)
        before, after = (
            f"owner {exposure.owner}\nmode {exposure.mode:04o}\n",
            f"owner 0\nmode {exposure.safe_mode:04o}\n",
        )
        run.diffs.append(text_diff(f"{exposure.path} (permissions)", before.encode(), after.encode()))
    return bool(exposures) and not module.check_mode


def _mend_by_reload(
    module: AnsibleModule, settings: Settings, facts: Facts, run: Run, lines: list[Line], seen: Survey
) -> None:
    from .._bsd.reload import Reload, reload

    before = [finding for finding in seen.findings if finding.id == "not-in-effect"]
    if module.check_mode:
        run.diffs.append(text_diff("init", b"not reloaded\n", b"reloaded\n"))
        return
    run.files[facts.path]["reloaded"] = reload(facts, Reload(signal_init=True))
    now = survey(lines, facts, after_reload=True)
    _note(run, lines, now, settings, facts)
    # A process that outlives every reload must not make every run a change.
    if any(finding not in now.findings for finding in before):
        run.update(acted=True)
        run.diffs.append(text_diff("init", b"not reloaded\n", b"reloaded\n"))
