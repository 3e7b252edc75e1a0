# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The audit together with what runs now."""

from __future__ import annotations

import time
from typing import NamedTuple

from .._base.findings import Finding
from .._ttys.parser import Line
from .audit import audit
from .facts import Facts
from .terminals import Terminal, terminals

_SECONDS_FOR_INIT = 3


class Survey(NamedTuple):
    terminals: list[Terminal]
    findings: list[Finding]


def predict(lines: list[Line], facts: Facts) -> Survey:
    """For lines that init has not seen."""
    running = terminals(lines, facts)
    return Survey(running, list(audit(lines, running, facts)))


def survey(lines: list[Line], facts: Facts, after_reload: bool = False) -> Survey:
    running, findings = predict(lines, facts)
    if not facts.is_live:
        return Survey(running, findings)
    from .in_effect import differences
    from .processes import read_processes

    deadline = time.monotonic() + (_SECONDS_FOR_INIT if after_reload else 0)
    while True:
        found = list(differences(lines, running, facts, read_processes(facts)))
        if time.monotonic() >= deadline or not any(finding.id == "not-in-effect" for finding in found):
            return Survey(running, findings + found)
        time.sleep(0.1)
