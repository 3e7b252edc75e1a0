"""Run a module's main(), in this process or as a command."""

from __future__ import annotations

import contextlib
import importlib
import io
import json
import os
import sys
from unittest import mock

from ansible.module_utils import basic

from support.files import COLLECTIONS, ROOT

PACKAGE = "ansible_collections.ttyctl.unix.plugins.modules"
ENVIRONMENT = {**os.environ, "PYTHONPATH": os.pathsep.join((str(COLLECTIONS), str(ROOT / "tests")))}

try:
    from ansible.module_utils.testing import patch_module_args
except ImportError:  # before ansible-core 2.19

    def patch_module_args(arguments):
        return mock.patch.object(basic, "_ANSIBLE_ARGS", module_input(**arguments).encode())


def module_input(**arguments):
    return json.dumps({"ANSIBLE_MODULE_ARGS": arguments}, default=str)


def module_command(name):
    """A command that reads module_input() from standard input."""
    return [sys.executable, "-m", f"{PACKAGE}.{name}"]


def run(name, path, /, check_mode=False, **arguments):
    """Without a path the task needs a rootdir, or it would work on this machine's own file."""
    assert path is not None or "rootdir" in arguments
    arguments = {**arguments, **({} if path is None else {"path": str(path)}), "_ansible_check_mode": check_mode}
    output, warnings = io.StringIO(), []
    with contextlib.ExitStack() as stack:
        stack.enter_context(patch_module_args(arguments))
        stack.enter_context(mock.patch.object(basic.AnsibleModule, "warn", lambda self, text: warnings.append(text)))
        stack.enter_context(contextlib.redirect_stdout(output))
        stack.enter_context(contextlib.suppress(SystemExit))
        importlib.import_module(f"{PACKAGE}.{name}").main()
    return {"failed": False, **json.loads(output.getvalue()), "warnings": warnings}


def ttys(path, /, **arguments):
    return run("ttys", path, **arguments)


def gettytab(path, /, **arguments):
    return run("gettytab", path, **arguments)


def role(path, /, **arguments):
    """The role's module. Its result for the host, or its error."""
    answer = run("_console_hardening", path, today="2026-06-15", **arguments)
    return {**answer, **answer.get("result", {})}


def ttys_info(path, /, **arguments):
    return run("ttys_info", path, **arguments)
