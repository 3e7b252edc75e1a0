# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role on a systemd host: look, decide, write, tell systemd and look again, under one lock."""

from __future__ import annotations

import os
from contextlib import nullcontext

from ansible.module_utils.basic import AnsibleModule

from .._base.errors import TtysError, listed
from .._bsd.host import Host
from .._disk.read import cause, locked, read_file
from .._linux import pam
from .._linux.audit import audit, terminal_picture
from .._linux.facts import look
from .._linux.terminals import terminal_names, terminals
from .._linux.units import systemctl
from .._policy import linux as policy
from .._policy.settings import Settings, unmatched_settings
from .module import text_diff
from .role import Run


def harden_linux(module: AnsibleModule, host: Host, settings: Settings, run: Run) -> None:
    with nullcontext() if module.check_mode else locked(pam.SECURETTY):
        planned = _look(host, settings, run)
        run.fail(*planned.obstacles)
        if planned.obstacles or not planned.drift:
            return
        try:
            _write(module, planned, run)
            if not module.check_mode:
                _tell_systemd(host, settings, planned, run)
        finally:
            if run.outcome.acted:
                run.update(is_checked=False)
                planned = _look(host, settings, run)
    if run.outcome.acted and planned.drift:
        left = listed([*planned.files, *planned.masks])
        run.fail(f"The change to {left} did not take effect. Look for a later drop-in with `systemctl cat`.")


def _look(host: Host, settings: Settings, run: Run) -> policy.Plan:
    facts = look(host.run)
    running = terminals(facts)
    planned = policy.plan(settings, facts, running)
    findings = [*audit(running, facts), *unmatched_settings(settings, terminal_names(facts)), *policy.notes(settings)]
    run.update(findings=findings, drift=planned.drift, is_checked=True)
    run.terminals = terminal_picture(running, facts)
    run.note_file(pam.LOGIN, facts.pam.login)
    run.note_file(pam.SECURETTY, facts.pam.securetty)
    return planned


def _write(module: AnsibleModule, planned: policy.Plan, run: Run) -> None:
    from .save import save

    for path, new in planned.files.items():
        old = read_file(path)
        run.note_file(path, old)
        if old == new:
            continue
        if not module.check_mode:
            _make_directory(os.path.dirname(path))
        if os.path.isdir(os.path.dirname(path)):
            saved = save(module, path, old, new)
            run.fail(*saved.failures)
            if saved.written:
                run.update(acted=True)
                run.note_file(path, new, backup_file=saved.backup_file)
        run.diffs.append(text_diff(path, old, new))
    if planned.masks:
        run.diffs.append(text_diff("masked units", b"", "".join(f"{unit}\n" for unit in planned.masks).encode()))


def _make_directory(path: str) -> None:
    try:
        if not os.path.isdir(path):
            os.mkdir(path)
            os.chmod(path, 0o755)
    except OSError as error:
        raise TtysError(f"Cannot make {path}: {cause(error)}") from None


def _tell_systemd(host: Host, settings: Settings, planned: policy.Plan, run: Run) -> None:
    drop_ins = [path for path in planned.files if path.endswith(".conf")]
    if planned.masks:
        run.update(acted=True)  # even a call that fails may have masked some
        systemctl(host.run, "mask", "--now" if settings.reload else "--no-reload", "--", *planned.masks)
    elif drop_ins and settings.reload:
        systemctl(host.run, "daemon-reload")
    for path in drop_ins:
        run.files[path]["reloaded"] = settings.reload
