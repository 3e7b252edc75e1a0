from __future__ import annotations

import shlex

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._login.access import Context
from ansible_collections.ttyctl.unix.plugins.module_utils._login.programs import follow
from support.hosts import make_facts

KINDS = {
    "open": [
        *("--autologin root", "-aroot", "-Ja root", "--autol=root", "tty1 -a root", r"-o '-p -f -- \u'"),
        *("-n -o '-f root'", "--skip-login -l /bin/bash", "-l /bin/bash -o -i"),
    ],
    "password": ["", r"-o '-p -- \u' --noclear", r"--autologin me -o '-p -- \u'", "-n", "-L", "-Lalways", "-f -a"],
    "unknown": ["-l /opt/menu", "--new-option", "--chroot /x"],
}


@pytest.mark.parametrize(("kind", "options"), [(kind, options) for kind, each in KINDS.items() for options in each])
def test_options(kind, options):
    argv = ["/sbin/agetty", *shlex.split(options), "-", "linux"]
    assert follow(argv, Context(make_facts().programs, None, attached=True)).kind == kind
