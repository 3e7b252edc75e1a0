# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The findings of the lines that are on, and of the classes that they use."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..._base.errors import shown
from ..._base.findings import Finding, not_checked, raised
from ..._gettytab.lint import stray_characters
from ..._gettytab.stock import is_plain_stock_class
from ..._login.access import LoginKind, access_findings
from ..facts import Facts
from ..loaders import lines_on_port
from ..terminals import Terminal, program_obstacle


def terminal_findings(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    for terminal in running:
        # A way in counts even if its device is not there today. A program that is not there is none.
        if terminal.login.kind is not LoginKind.UNKNOWN or facts.programs[terminal.argv[0]].exists:
            yield from access_findings(terminal.login, terminal.name, terminal.entry.line)
        if terminal.window:
            yield from access_findings(terminal.window, terminal.name, terminal.entry.line)
        yield from _class(terminal, facts)
        yield from _root_login(terminal)
        yield from _device(terminal, facts)
        yield from _program(terminal, facts)
    if any(terminal.access.getty for terminal in running):
        yield from _gettytab(facts)
    logins = [terminal for terminal in running if terminal.gives_login]
    if not logins:
        message = "No line starts a login, so a broken network leaves no way in. Turn a getty line on."
        yield raised("no-login-line", message)
    elif all(terminal.closed_by for terminal in logins):
        files = logins[0].closed_by
        message = f"By {files}, no account may use any line, so a broken network leaves no way in. Allow one there."
        yield raised("no-login-line", message)


def _class(terminal: Terminal, facts: Facts) -> Iterator[Finding]:
    name, line, class_name = terminal.name, terminal.entry.line, terminal.getty_class
    if not class_name:
        return
    if facts.gettytab is None:
        is_lone_file = not facts.is_system_file and "gettytab" not in facts.problems
        if is_lone_file and terminal.login.asks and not is_plain_stock_class(class_name):
            message = (
                f"{shown(name)} has the class {shown(class_name)}, which is not a stock class and may log someone "
                f"in. Put its gettytab at {facts.gettytab_path}."
            )
            yield raised("not-checked", message, name, line)
        return
    if fault := facts.gettytab.expand(class_name).fault:
        effect = (
            "the line is silent" if terminal.login.kind is LoginKind.BROKEN else "getty uses `default` in its place"
        )
        message = f"The class {shown(class_name)} in {facts.gettytab_path} {fault}, so {effect}. Correct or replace it."
        yield raised("unknown-getty-class", message, name, line)
    console = facts.boot_console
    if console and console.port is not None and console.speed and name in lines_on_port(facts.host, console.port):
        speed = facts.gettytab.resolve(class_name).get("sp")
        if speed and speed != console.speed:  # with none, getty keeps the port's speed
            message = (
                f"The loader sets the console to {console.speed} baud, and the class {shown(class_name)} of "
                f"{shown(name)} to {speed}, so one of them is unreadable. Set both with ttyctl.unix.serial_console."
            )
            yield raised("speed-mismatch", message, name, line)


def _root_login(terminal: Terminal) -> Iterator[Finding]:
    name, line, settings = terminal.entry
    access = terminal.login
    if not (terminal.gives_login and terminal.root_allowed and access.asks):
        return
    if access.kind is LoginKind.GREETER:
        message = f"{shown(name)} {access.why}, which decides by its own settings whether root may log in. Check those."
        yield raised("root-login", message, name, line)
        return
    # A line that starts only on the console is no modem's, whatever its type says.
    is_dialup = "dialup" in (settings.type, settings.type_flag, *settings.flags) and "ifconsole" not in settings.flags
    where = f"the dial-up line {shown(name)}" if is_dialup else shown(name)
    remedy = " To allow only su, set secure: false on it." if terminal.tty.is_listed else ""
    yield raised(
        "root-login", f"Root may log in on {where}.{remedy}", name, line, severity="warning" if is_dialup else None
    )


def _device(terminal: Terminal, facts: Facts) -> Iterator[Finding]:
    name, line = terminal.name, terminal.entry.line
    effect = "init drops the line" if facts.dialect.init_needs_device else "getty will keep failing"
    if terminal.obstacle == "inactive-console":
        message = (
            f"{shown(name)} starts only on a console, and is not in kern.console, so it has no login. "
            "Make it one with ttyctl.unix.serial_console, or let it start whenever it exists."
        )
        yield raised("inactive-console", message, name, line)
    elif terminal.obstacle == "no-hardware":
        message = f"No hardware answers behind {shown(f'/dev/{name}')}, so {effect}. Turn the line off, or see dmesg."
        yield raised("missing-device", message, name, line)
    elif terminal.obstacle == "missing-device":
        near = facts.devices and facts.devices[name].near
        remedy = f"Did you mean {shown(near)}?" if near else "Correct the name, or turn the line off."
        yield raised("missing-device", f"There is no {shown(f'/dev/{name}')}, so {effect}. {remedy}", name, line)


def _program(terminal: Terminal, facts: Facts) -> Iterator[Finding]:
    name, line, obstacle = terminal.name, terminal.entry.line, terminal.obstacle
    if obstacle == "missing-device" and (terminal.login.getty or terminal.login.kind is not LoginKind.BROKEN):
        obstacle = program_obstacle(terminal.argv[:1], facts)
    if obstacle not in ("missing-command", "no-execute"):
        return
    unusable = [path for path in (terminal.argv[0], *terminal.access.getty) if program_obstacle([path], facts)]
    program = shown(unusable[0])
    if obstacle == "missing-command":
        message = f"There is no program {program}, so init will keep failing. Install it, or give its full path."
        yield raised("missing-command", message, name, line)
    else:
        message = f"{shown(name)} runs {program}, which is not executable, so init will keep failing. Use chmod +x."
        yield raised("broken-login", message, name, line)


def _gettytab(facts: Facts) -> Iterator[Finding]:
    path = facts.gettytab_path
    if "gettytab" in facts.problems:
        yield not_checked(f"Autologin was not checked. {facts.problems['gettytab']}", fatal=True)
    elif facts.has_gettytab_db:
        yield not_checked(f"Autologin was not checked: getty reads {path}.db in place of the text. Remove that file.")
    elif facts.gettytab_data is None:
        effect = "getty has no classes" if facts.is_system_file else "the system's stock classes stand in for it"
        message = f"There is no {path}, so {effect}. Check it on the host that uses this file."
        yield raised("not-checked", message, severity="info")
    else:
        yield from (raised("stray-character", f"{path}, {text}") for text in stray_characters(facts.gettytab_data))
