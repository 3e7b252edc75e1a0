# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the host makes of its ttys file: who can write it, and whether it has any effect."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._base.findings import Finding, not_checked, raised
from ..facts import Facts
from ..terminals import Terminal


def host_findings(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    if not facts.is_system_file:
        return
    host = facts.host
    if facts.is_jail:
        message = (
            "A jail has no init and no single-user mode, so it starts nothing from this file. Harden the jail's host."
        )
        yield raised("no-effect", message)
    elif facts.is_jail is None:
        yield not_checked("sysctl did not say whether this is a jail. Check that it runs.", fatal=True)
    elif host.system.ignores_file and not host.why_not_judged:
        instead = "a LaunchDaemon" if host.dialect.launchd else "the init system's own getty settings"
        yield raised("no-effect", f"{host.name} starts nothing from this file. Use {instead}.")
    if facts.appliance:
        message = f"{facts.appliance} rewrites its console lines at boot, so edits do not last. Use its web interface."
        yield raised("managed-by-appliance", message)
    ports = [each for each in running if each.entry.settings.state == "onifconsole" and each.obstacle != "no-device"]
    if ports and facts.consoles is None and host.is_running:
        message = "onifconsole lines were not checked: `sysctl kern.console` gave no answer. Run it by hand."
        yield raised("not-checked", message, severity="info")


def permission_findings(facts: Facts) -> Iterator[Finding]:
    if "exposures" in facts.problems:
        yield not_checked(f"Who can write the file was not checked. {facts.problems['exposures']}")
    yield from (exposure.finding(facts.is_system_file) for exposure in facts.exposures)
