"""The scenarios believe knock.py, so it must not say `refused` unless the system did."""

from __future__ import annotations

import os
import shutil
import subprocess

import pytest

from support.knock import Line, knock


def meets(*command):
    terminal = Line.__new__(Line)
    terminal.end, near = os.openpty()
    with subprocess.Popen(command, stdin=near, stdout=near, stderr=near, start_new_session=True) as process:
        try:
            return knock(terminal, "root", "secret", patience=6, leave_at="shell", say=len)
        finally:
            process.kill()


@pytest.mark.parametrize(
    ("script", "outcome"),
    [
        ("PS1='% ' exec sh -i", "open"),
        ("PS1='what now? ' exec sh -i", "open"),
        ("printf 'login: '; read a; printf 'Password:'; read b; PS1='> ' exec sh -i", "admitted"),
        ("printf 'login: '; read a; echo 'Login incorrect'; cat >/dev/null", "refused"),
        ("printf 'ogin: '; read a; [ $a = root ] && echo 'Login incorrect'; cat >/dev/null", "refused"),
        ("printf 'login: '; read a; printf 'Password:'; cat >/dev/null", "unclear"),
        ("printf 'login: Jan  1 00:00:00 a login[7]: x\\n'; read a; echo Login incorrect; cat", "refused"),
        ("cat >/dev/null", "silent"),
    ],
)
def test_outcomes(script, outcome):
    assert meets(shutil.which("sh"), "-c", script) == outcome
