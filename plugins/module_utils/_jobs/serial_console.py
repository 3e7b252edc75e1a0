# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `serial_console` module's job: decide on the loader and the getty together, and commit both."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from .._base.errors import TtysError, listed
from .._bsd.audit_result import predict
from .._bsd.diskless import diskless_warnings
from .._bsd.facts import Facts
from .._bsd.gather.facts import gather_facts
from .._bsd.host import Host
from .._bsd.loaders import firmware, lines_on_port, loader_files, port_name, set_console
from .._bsd.terminals import terminals
from .._loader.console import Console
from .._loader.freebsd import Layout, mapped_port
from .._loader.freebsd_boot_config import conflicts
from .._login.access import LoginKind
from .._machine.files import read_file
from .._policy.serial import SPEEDS, Port, with_login, without_login
from .._ttys.parser import parse
from .commit import Change, commit
from .job import Job
from .options import SYSTEM_OPTIONS, WRITE_OPTIONS
from .save import Saved
from .task import Task

_FASTEST_PC_PORT = 115200
_LAST_PORT = 9
_OPTIONS = {
    **SYSTEM_OPTIONS,
    **WRITE_OPTIONS,
    "port": {"type": "int", "default": 0},
    "speed": {"type": "int", "default": 115200},
    "state": {"type": "str", "default": "present", "choices": ["present", "absent"]},
    "screen": {"type": "bool", "default": True},
    "primary": {"type": "str", "default": "serial", "choices": ["serial", "screen"]},
    "firmware": {"type": "str", "default": "auto", "choices": ["auto", "bios", "uefi"]},
    "type": {"type": "str"},
    "secure": {"type": "bool"},
}


def set_serial_console(task: Task) -> dict[str, Any]:
    host, options = task.host, task.options
    port = Port(options["port"], options["speed"], options["type"], options["secure"])
    wanted = Console(port.number, port.speed) if options["state"] == "present" else Console()
    _check(host, port, options["dialect"])
    path, layout = host.ttys_path, _layout(host, options)
    with task.lock(path):
        data = read_file(host.machine, path)
        if data is None:
            raise TtysError(f"{path} does not exist. Restore the system's file.")
        facts = gather_facts(host, path, host.dialect_for(path, data, options["dialect"]))
        if facts.is_jail:
            raise TtysError("A jail has no loader and no console. Run the task on the jail's host.")
        before = predict(parse(data, facts.dialect), facts)
        if wanted.port is None:
            change = Change(without_login(before.lines, facts, port.number), facts.gettytab_data)
        else:
            change = Change(*with_login(before.lines, facts, port))
        warnings = list(_port_problems(facts, port, options["allow_lockout"]) if wanted.port is not None else ())
        now = facts.boot_console or Console()
        if wanted.port is None and now.port not in (None, port.number):
            warnings.append(
                f"The console is on port {now.port}, not on port {port.number}, and stays there. "
                f"To put it on the screen, give port: {now.port}."
            )
        else:
            is_serial_now = port_name(host, port.number) in (facts.consoles or ())
            change = change._replace(loader_files=set_console(host, wanted, layout, is_serial_now))
        is_unchanged = change == Change(before.lines, facts.gettytab_data)
        saved = Saved() if is_unchanged else commit(task, before, change)
    files = [diff["before_header"] for diff in saved.diffs]
    task.warn([*warnings, *_warnings(host, wanted)])
    task.warn(_admits_nobody(change, facts, port) if wanted.port is not None else ())
    task.warn(text for each in files for text in diskless_warnings(host.machine, each))
    return {
        **saved.as_result(),
        "changed": bool(files),
        "dialect": facts.dialect.name,
        "files": files,
        "backup_files": list(filter(None, saved.backups.values())),
        "reboot_required": bool(change.loader_files) and host.is_running,
        "diff": list(saved.diffs),
    }


def _check(host: Host, port: Port, dialect: str) -> None:
    if host.system.loader is None:
        raise TtysError(
            f"The loader of {host.name} is not known: only those of FreeBSD, NetBSD and OpenBSD are. "
            "Set it by hand and the login with ttyctl.unix.ttys, or name an image with rootdir."
            if host.name
            else host.why_not_judged
        )
    if host.is_running and dialect not in ("auto", host.dialect.name):
        raise TtysError(f"This host is {host.name}, not {dialect}. Leave dialect out, or name an image with rootdir.")
    if port.speed not in SPEEDS:
        raise TtysError(
            f"speed: {port.speed} is not a line speed. Choose one of {listed(map(str, SPEEDS), len(SPEEDS))}."
        )
    if not 0 <= port.number <= _LAST_PORT:
        raise TtysError(f"port must be a number from 0 to {_LAST_PORT}, not {port.number}. COM1 is port 0.")


def _layout(host: Host, options: Mapping[str, Any]) -> Layout:
    is_freebsd, is_screen_primary = host.system.loader == "freebsd", options["primary"] == "screen"
    if is_screen_primary and options["state"] == "present":
        if not (is_freebsd and host.is_x86):
            raise TtysError("primary: screen needs two consoles, and only FreeBSD on a PC has two. Leave primary out.")
        if not options["screen"]:
            raise TtysError("primary: screen needs the screen. Leave out either primary or screen.")
    return Layout(
        options["screen"], is_screen_primary, firmware(host, options["firmware"]) if is_freebsd else "unknown"
    )


def _port_problems(facts: Facts, port: Port, allow_lockout: bool) -> Iterator[str]:
    """Raise for what would leave the console silent after the reboot, unless that is allowed."""
    host, name = facts.host, port_name(facts.host, port.number)
    mapped = mapped_port(loader_files(host)) if host.system.loader == "freebsd" and host.is_x86 else ""
    serial_consoles = [each for each in facts.consoles or () if each.startswith("ttyu")]
    if mapped and serial_consoles and name not in serial_consoles:
        raise TtysError(f"hw.uart.console keeps the console on {serial_consoles[0]}, not on {name}. Give that port.")
    if mapped and not serial_consoles:
        yield f"hw.uart.console keeps the console on the UART at {mapped}. Make sure that this is {name}."
    if facts.devices is not None and not facts.devices[name].has_hardware:
        problem = f"No hardware answers behind /dev/{name}, so a console on port {port.number} would be silent."
        if not allow_lockout:
            raise TtysError(f"{problem} See dmesg for the ports, or set allow_lockout: true if it will be there.")
        yield problem


def _admits_nobody(change: Change, facts: Facts, port: Port) -> Iterator[str]:
    for terminal in terminals(change.lines, facts.with_gettytab(change.gettytab)):
        is_on_port = (
            terminal.name in lines_on_port(facts.host, port.number) and terminal.login.kind is LoginKind.PASSWORD
        )
        if is_on_port and not facts.login_rules.admits_someone(terminal.tty):
            remedy = f"Allow someone in {terminal.closed_by}" if terminal.closed_by else "Give an account a password"
            root = "" if terminal.tty.is_listed else ", or set secure: true to admit root"
            yield f"Nobody can log in on {terminal.name}. {remedy}{root}."


def _warnings(host: Host, wanted: Console) -> Iterator[str]:
    if not host.is_x86:
        yield "On this kind of machine the firmware picks the console and its speed. Make sure that they are right."
        return
    if wanted.speed and wanted.speed > _FASTEST_PC_PORT:
        yield f"A PC's own serial ports end at {_FASTEST_PC_PORT} baud. Make sure that this one can do {wanted.speed}."
    if host.system.loader == "freebsd":
        yield from conflicts(loader_files(host), wanted)


JOB = Job(set_serial_console, {"argument_spec": _OPTIONS})
