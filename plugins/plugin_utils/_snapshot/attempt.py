# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Try a job on the controller: ask the host, run the job, and ask again for what it missed."""

from __future__ import annotations

import datetime
import json
import posixpath
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from ansible.module_utils.common.arg_spec import ArgumentSpecValidator
from ansible.plugins.test.core import vault_encrypted

from ...module_utils._bsd.host import TTYS
from ...module_utils._jobs.job import Job
from .command import Answer, NeedsModule, Question
from .machine import AnswersMissing, Snapshot
from .questions import BSDS, for_an_audit

MOST_COMMANDS = 5

Ask = Callable[[Mapping[str, Sequence[Question]]], "dict[Question, Answer]"]


class Attempt(NamedTuple):
    job: Job
    first_questions: Callable[[str, str], list[Question]]  # by the system and the file
    usual_path: str = TTYS

    def run(self, ask: Ask, given: Mapping[str, Any], check_mode: bool) -> dict[str, Any]:
        """The result as the module would give it, or NeedsModule."""
        as_written = json.loads(json.dumps(given, default=_as_json))  # the module gets them this way
        options = self._checked(as_written)
        path = posixpath.normpath(options.get("path") or self.usual_path)
        systems = BSDS if path == self.usual_path else (*BSDS, "Linux")
        questions = {system: self.first_questions(system, path) for system in systems}
        answers: dict[Question, Answer] = {}
        for _command in range(MOST_COMMANDS):
            answers.update(ask(questions))
            host = Snapshot(answers)
            with suppress(AnswersMissing):
                _refuse_linux_own(host, path)
                result, warnings = self.job.run(host, as_written, options, check_mode)
            if not host.missed:
                return _as_returned({**result, "warnings": warnings, "invocation": {"module_args": options}})
            system = host.identity().system
            wanted = dict.fromkeys([*host.missed, *for_an_audit(system, path)])
            questions = {system: [question for question in wanted if question not in answers]}
        raise NeedsModule("the host's files lead to too many others")

    def _checked(self, as_written: Mapping[str, Any]) -> dict[str, Any]:
        path = str(as_written.get("path") or "")
        if path.startswith("~") or "$" in path:
            raise NeedsModule("only the host can expand that path")
        if as_written.get("rootdir") is not None:
            raise NeedsModule("it works on an image")
        checked = ArgumentSpecValidator(**self.job.arguments).validate(as_written)
        if checked.error_messages or checked._warnings:
            raise NeedsModule(f"the module must judge its options ({' '.join(checked.error_messages) or 'an alias'})")
        return dict(checked.validated_parameters)


def _refuse_linux_own(host: Snapshot, path: str) -> None:
    if host.identity().system == "Linux" and host.resolve(path) == host.resolve(TTYS):
        raise NeedsModule("it works on this Linux host's consoles")


def _as_json(value: object) -> object:
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, Mapping):
        return dict(value)
    if vault_encrypted(value):
        return str(value)
    raise NeedsModule(f"an option is a {type(value).__name__}")


def _as_returned(result: Mapping[str, Any]) -> dict[str, Any]:
    """Plain values, as they come out of a module's JSON."""
    plain: dict[str, Any] = json.loads(json.dumps(result))
    if not plain["warnings"]:
        del plain["warnings"]
    return plain
