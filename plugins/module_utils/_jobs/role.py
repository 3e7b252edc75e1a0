# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role's job: one policy, with a back end for each kind of host."""

from __future__ import annotations

from typing import Any

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from .._base.errors import TtysError, nearest, shown
from .._base.kinds import is_slip
from .._policy.acceptance import make_acceptances, unaccepted
from .._policy.outcome import Outcome
from .._policy.settings import Settings, make_settings, misspelt_variables
from .._policy.verdict import conclude
from .job import Job
from .options import ENTRY_OPTIONS, ROLE_OPTIONS
from .task import Task


def harden(task: Task) -> dict[str, Any]:
    options, host = task.options, task.host
    settings = make_settings(
        {**options, "entries": _checked_entries(options["entries"])}, make_acceptances(options["accept"] or ())
    )
    if options["path"] == "":
        task.warning(
            "console_hardening_path is empty, so the host's /etc/ttys is used. Check its variable, or use null."
        )
    try:
        outcome = _back_end(task._replace(options={**options, "path": settings.path}), settings)
    except TtysError as error:
        outcome = Outcome(failures=[str(error)], is_checked=False)
    findings = [*outcome.findings, *misspelt_variables(options["variable_names"])]
    outcome = outcome._replace(findings=findings)
    task.warn(each.message for each in unaccepted(findings, settings) if is_slip(each.id, each.severity))
    system = {"name": host.name, "release": outcome.release or host.release, "rootdir": host.machine.rootdir}
    text_diffs = [diff for diff in outcome.diffs if any(diff["before_header"] == file.path for file in outcome.files)]
    text_diffs.sort(key=lambda diff: diff["before_header"] != outcome.files[0].path)
    # PAM, a shell that sits there or the loader can open a terminal whose own line is sound.
    opened = {each.name: "open" for each in outcome.findings if each.id == "autologin" and each.name}
    return {
        "changed": outcome.acted or (task.check_mode and bool(outcome.diffs)),
        "diff": list(outcome.diffs),
        "result": {
            **conclude(outcome, settings),
            "system": {key: text or None for key, text in system.items()},
            "dialect": outcome.dialect,
            "diff": text_diffs[0] if text_diffs else {"before": "", "after": ""},
            "diffs": list(outcome.diffs),
            "files": [file._asdict() for file in outcome.files],
            "examined": [{"path": path, "sha256": digest} for path, digest in sorted(outcome.digests.items())],
            "terminals": {**outcome.terminals, **opened} if outcome.terminals else {},
            "settings": settings.as_dict(),
        },
    }


def _back_end(task: Task, settings: Settings) -> Outcome:
    """A host compiles only its own."""
    if settings.linux and task.host.name == "Linux" and task.host.is_running and not settings.path:
        from .role_linux import harden_linux

        return harden_linux(task, settings)
    from .role_bsd import harden_bsd

    return harden_bsd(task, settings)


def _checked_entries(items: list[dict[str, Any]] | None) -> list[dict[str, Any]]:
    """Converted as the `ttys` module converts them."""
    results = [ArgumentSpecValidator(ENTRY_OPTIONS).validate(item) for item in items or ()]
    for position, result in enumerate(results, 1):
        for option in sorted(map(str, result.unsupported_parameters)):
            guess = "".join(f" Did you mean {shown(near)}?" for near in nearest(option, ENTRY_OPTIONS))
            raise TtysError(
                f"Item {position} of console_hardening_entries has the unknown option {shown(option)}."
                + (guess or " See entries in `ansible-doc ttyctl.unix.ttys`.")
            )
        if result.error_messages:
            raise TtysError(f"Item {position} of console_hardening_entries: {result.error_messages[0]}")
    return [result.validated_parameters for result in results]


JOB = Job(harden, {"argument_spec": ROLE_OPTIONS})
