"""Run a job against a snapshot, as the action plugins do."""

from __future__ import annotations

import importlib
import subprocess

from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot.command import command, read_answers

ACTIONS = "ansible_collections.ttyctl.unix.plugins.action"


def attempt_of(name):
    return importlib.import_module(f"{ACTIONS}.{name}").ActionModule.attempt


class Shell:
    """This machine's, which keeps what each command has printed."""

    def __init__(self, prefix=("/bin/sh", "-c"), is_remote=False, **options):
        self.prefix, self.is_remote, self.options, self.printed = prefix, is_remote, options, []

    def ask(self, by_system):
        words = [*self.prefix, command(by_system, self.is_remote)]
        self.printed.append(subprocess.run(words, capture_output=True, check=False, **self.options).stdout.decode())
        return read_answers(self.printed[-1], by_system)

    def run(self, name, path, /, check_mode=False, **arguments):
        """The result in the form of modules.run(), or NeedsModule."""
        today = {"today": "2026-06-15"} if name == "_console_hardening" else {}
        result = attempt_of(name).run(self.ask, {"path": path and str(path), **today, **arguments}, check_mode)
        return {"failed": False, "warnings": [], **result}

    @property
    def sent(self):
        """All that came back, decoded."""
        return b"".join(map(decoded, self.printed))


def decoded(printed):
    return bytes.fromhex(printed.partition("ttyctl-begin")[2].partition("ttyctl-end")[0])
