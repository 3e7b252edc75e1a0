# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of the lines that are on: all of the audit that a change of gettytab can reach."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._base.errors import shown
from .._base.findings import Finding, not_checked
from .._login.access import BROKEN, GREETER, PASSWORD, UNKNOWN, access_findings
from .facts import Facts
from .terminals import Terminal, program_obstacle


def audit_terminals(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    for terminal in running:
        yield from _terminal(terminal, facts)
    if any(terminal.access.getty for terminal in running):
        yield from _gettytab(facts)
    if not any(terminal.gives_login for terminal in running):
        message = "No line starts a login, so a broken network leaves no way in. Turn a getty line on."
        yield Finding("no-login-line", "warning", None, None, message)


def _terminal(terminal: Terminal, facts: Facts) -> Iterator[Finding]:
    name, line, settings = terminal.entry
    access = terminal.access
    # A way in counts even if its device is not there today. A program that is not there is none.
    if not (access.kind == UNKNOWN and not facts.programs[terminal.argv[0]].exists):
        yield from access_findings(access, name, line)
    if facts.gettytab and terminal.getty_class and (fault := facts.gettytab.expand(terminal.getty_class).fault):
        message = (
            f"The class {shown(terminal.getty_class)} in {facts.beside('gettytab')} {fault}, so getty uses `default` "
            "and may have the wrong speed. Mend or change it."
        )
        yield Finding("unknown-getty-class", "warning", line, name, message)
    if terminal.gives_login and terminal.root_allowed and access.kind in (PASSWORD, GREETER):
        is_dialup = access.kind == PASSWORD and "dialup" in (settings.type, settings.type_flag, *settings.flags)
        where = f"the dial-up line {shown(name)}" if is_dialup else shown(name)
        message = f"Root may log in on {where}. To allow only su, set secure: false on it."
        if access.kind == GREETER:
            message = f"{where} {access.why}, which decides by its own settings whether root may log in. Check those."
        yield Finding("root-login", "warning" if is_dialup else "info", line, name, message)
    yield from _obstacles(terminal, facts)


def _obstacles(terminal: Terminal, facts: Facts) -> Iterator[Finding]:
    name, line, _settings = terminal.entry
    obstacle = terminal.obstacle
    if obstacle == "inactive-console":
        message = (
            f"{shown(name)} is onifconsole but not in kern.console, so it has no login. "
            "Make it a console in loader.conf, or set state: onifexists."
        )
        yield Finding(obstacle, "info", line, name, message)
    if obstacle == "missing-device":
        near = facts.devices and facts.devices[name]
        remedy = f"Did you mean {shown(near)}?" if near else "Correct the name, or turn the line off."
        effect = "init drops the line" if facts.dialect.init_needs_device else "getty will keep failing"
        yield Finding(obstacle, "warning", line, name, f"There is no {shown(f'/dev/{name}')}, so {effect}. {remedy}")
        obstacle = "" if terminal.access.kind == BROKEN else program_obstacle(terminal.argv[:1], facts)
    paths = [terminal.argv[0], *terminal.access.getty[:1]]
    program = shown(next((path for path in paths if program_obstacle([path], facts)), paths[0]))
    if obstacle == "missing-command":
        message = f"There is no program {program}, so init will keep failing. Install it, or give its full path."
        yield Finding(obstacle, "warning", line, name, message)
    elif obstacle == "broken-login":
        message = f"{shown(name)} runs {program}, which is not executable, so init will keep failing. Use chmod +x."
        yield Finding(obstacle, "warning", line, name, message)


def _gettytab(facts: Facts) -> Iterator[Finding]:
    path = facts.beside("gettytab")
    if "gettytab" in facts.problems:
        yield not_checked(f"Autologin was not checked. {facts.problems['gettytab']}", fatal=True)
    elif facts.has_gettytab_db:
        yield not_checked(f"Autologin was not checked: getty reads {path}.db in place of the text. Remove that file.")
    elif facts.gettytab is None:
        message = f"Autologin was not checked: there is no {path}. Check it on the host that uses this file."
        yield Finding("not-checked", "info", None, None, message)
