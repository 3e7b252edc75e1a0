"""A Machine that notes what a real host answers, and one that gives those answers again.

As an Ansible module, this file audits its host as the role does in check mode, and returns the recording.
"""

from __future__ import annotations

import base64
import fnmatch
import json
import re
import zlib

from ansible.module_utils.basic import AnsibleModule
from ansible.module_utils.common.arg_spec import ArgumentSpecValidator

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import identify
from ansible_collections.ttyctl.unix.plugins.module_utils._jobs.options import ROLE_OPTIONS
from ansible_collections.ttyctl.unix.plugins.module_utils._jobs.role import harden
from ansible_collections.ttyctl.unix.plugins.module_utils._jobs.task import Task
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.interface import (
    DatabaseEntry,
    Identity,
    Machine,
    Output,
    Status,
)
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.this_host import ThisHost

SECRET_FILES = ("*/master.passwd", "/etc/passwd", "/etc/shadow")


def masked(hashed):
    """It keeps the scheme, and whether the password is empty or locked."""
    scheme = re.match(r"\$\w+\$|[*!_]|", hashed)[0]
    return scheme + "x" * min(len(hashed) - len(scheme), 13)


def without_secrets(data):
    """Also without people's full names."""
    rows = [row.split(":") for row in data.decode("latin-1").split("\n") if not row.startswith("#")]
    for fields in rows:
        fields[1:2] = map(masked, fields[1:2])
        if len(fields) in (7, 10):
            fields[-3] = ""
    return "\n".join(map(":".join, rows)).encode("latin-1")


def packed(data):
    if data is None or b"\0" not in data:
        return data and data.decode("latin-1")
    return {"zlib": base64.b64encode(zlib.compress(data)).decode()}


def unpacked(answer):
    if isinstance(answer, dict):
        return zlib.decompress(base64.b64decode(answer["zlib"]))
    return answer.encode("latin-1") if isinstance(answer, str) else answer


class Replay(Machine):
    """A question that the recording lacks fails the test, and so does any change."""

    def __init__(self, answers):
        super().__init__()
        self.answers = answers

    def answer(self, question, ask):
        assert question in self.answers, f"The recording has no answer to `{question}`. Record the case again."
        if isinstance(self.answers[question], dict) and "error" in self.answers[question]:
            raise TtysError(self.answers[question]["error"])
        return self.answers[question]

    def identity(self):
        return Identity(*self.answer("identity", lambda host: host.identity()))

    def read(self, path, most):
        def ask(host):
            data = host.read(path, most)
            is_secret = data and any(fnmatch.fnmatch(path, pattern) for pattern in SECRET_FILES)
            return packed(without_secrets(data) if is_secret else data) if data != b"" else ""

        return unpacked(self.answer(f"read {path}" if most > 100 else f"read {most} bytes of {path}", ask))

    def stat(self, path):
        status = self.answer(f"stat {path}", lambda host: host.stat(path))
        return status and Status(*status)

    def names_in(self, directory):
        return self.answer(f"list {directory}", lambda host: host.names_in(directory))

    def resolve(self, path):
        return self.answer(f"resolve {path}", lambda host: host.resolve(path))

    def acl_lets_others_write(self, path):
        return self.answer(f"acl {path}", lambda host: host.acl_lets_others_write(path))

    def has_hardware(self, device):
        return self.answer(f"open {device}", lambda host: host.has_hardware(device))

    def run(self, *command):
        return Output(*self.answer(f"run {' '.join(command)}", lambda host: host.run(*command)))

    def accounts(self):
        def ask(host):
            entries = host.accounts()
            return entries and [entry._replace(hashed=masked(entry.hashed)) for entry in entries]

        entries = self.answer("accounts", ask)
        return entries and [DatabaseEntry(*entry) for entry in entries]

    def now(self):
        return self.answer("now", lambda host: host.now())

    def check_replace(self, change):
        self.answer(f"check {change.path}", lambda host: host.check_replace(change))

    def refuse(self, *arguments):
        raise AssertionError(f"An audit changes nothing and waits for nothing: {arguments}")

    sleep = signal = lock = replace = restrict = make_directory = image_in = refuse


class Recorder(Replay):
    """The audit sees the answers just as they are recorded."""

    def __init__(self):
        super().__init__({})
        self.host = ThisHost()

    def answer(self, question, ask):
        if question not in self.answers:
            try:
                self.answers[question] = json.loads(json.dumps(ask(self.host)))
            except TtysError as error:
                self.answers[question] = {"error": str(error)}
        return super().answer(question, ask)


def audit(machine, settings):
    """The role's result in check mode, with its warnings."""
    options = ArgumentSpecValidator(ROLE_OPTIONS).validate({"today": "2026-06-15", **settings}).validated_parameters
    warnings = []
    result = harden(Task(identify(machine), options, True, warnings.append))["result"]
    return {**result, "warnings": list(dict.fromkeys(warnings))}


def summary(result):
    """What a case expects of it."""
    return {
        "raises": sorted({finding["id"] for finding in result["findings"] if finding["severity"] != "info"}),
        "verdict": result["verdict"],
        "is_locked_out": "allow_lockout" in (result["reason"] or ""),
    }


if __name__ == "__main__":
    module = AnsibleModule({"settings": {"type": "dict", "default": {}}})
    recorder = Recorder()
    found = audit(recorder, module.params["settings"])
    module.exit_json(answers=recorder.answers, result=found, summary=summary(found))
