from __future__ import annotations

import shlex

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.terminals import command_context
from support.hosts import make_facts

AGETTY = {
    "open": [
        *("--autologin root", "-aroot", "-Ja root", "--autol=root", "tty1 -a root", r"-o '-p -f -- \u'"),
        *("-n -o '-f root'", "--skip-login -l /bin/bash", "-l /bin/bash -o -i"),
    ],
    "password": ["", r"-o '-p -- \u' --noclear", r"--autologin me -o '-p -- \u'", "-n", "-L", "-Lalways", "-f -a"],
    "unknown": ["-l /opt/menu", "--new-option", "--chroot /x"],
}
OTHERS = [
    ("password", "/sbin/mingetty --noclear tty1"),
    ("open", "/sbin/mingetty --autologin me tty1"),
    ("unknown", "/sbin/mingetty --loginprog=/opt/menu tty1"),
    ("password", r"kmscon --vt=tty1 --login -- /sbin/agetty -o '-p -- \u' -"),
    ("open", "/usr/bin/kmscon --vt=tty1 --login -- /bin/login -f root"),
    ("open", "/bin/openvt -c 5 -s"),
    ("open", "/bin/openvt -fc 5 -- /bin/bash"),
    ("password", "/bin/openvt -c5 /bin/login"),
]


@pytest.mark.parametrize(
    ("kind", "command"),
    [*((kind, f"/sbin/agetty {options} - linux") for kind, each in AGETTY.items() for options in each), *OTHERS],
)
def test_options(kind, command):
    assert command_context(make_facts()).follow(shlex.split(command), attached=True).kind.value == kind
