# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The `serial_console` module's job: decide on the loader and the getty together, and commit both."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from .._base.errors import TtysError, listed
from .._bsd.host import Host
from .._bsd.loaders import boot_console, loader_files, set_console
from .._bsd.look import look
from .._bsd.places import diskless_warnings
from .._bsd.survey import predict
from .._loader.console import Console
from .._loader.freebsd import boot_config_conflicts
from .._machine.files import read_file
from .._policy.serial import SPEEDS, Port, with_login, without_login
from .._ttys.parser import parse
from .commit import Change, commit
from .save import Saved
from .task import Task

_FASTEST_PC_PORT = 115200
_LAST_PORT = 9


def set_serial_console(task: Task) -> dict[str, Any]:
    host, options = task.host, task.options
    port = Port(options["port"], options["speed"], options["type"], options["secure"])
    wanted = Console(port.number, port.speed) if options["state"] == "present" else Console()
    _check(host, port, options["dialect"])
    path = host.ttys_path
    with task.lock(path):
        data = read_file(host.machine, path)
        if data is None:
            raise TtysError(f"{path} does not exist. Restore the system's file.")
        facts = look(host, path, host.dialect_for(path, data, options["dialect"]))
        if facts.is_jail:
            raise TtysError("A jail has no loader and no console. Run the task on the jail's host.")
        before = predict(parse(data, facts.dialect), facts)
        if wanted.port is None:
            change = Change(without_login(before.lines, facts, port.number), facts.gettytab_data)
        else:
            change = Change(*with_login(before.lines, facts, port))
        if host.is_x86 and not _is_on_another_port(host, wanted, port):
            change = change._replace(loader_files=set_console(host, wanted, options["screen"]))
        is_unchanged = change == Change(before.lines, facts.gettytab_data)
        saved = Saved() if is_unchanged else commit(task, before, change)
    files = [diff["before_header"] for diff in saved.diffs]
    task.warn([*_warnings(host, wanted), *(text for each in files for text in diskless_warnings(host.machine, each))])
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
        raise TtysError(f"speed: {port.speed} is no line speed. Choose one of {listed(map(str, SPEEDS), len(SPEEDS))}.")
    if not 0 <= port.number <= _LAST_PORT:
        raise TtysError(f"port must be a number from 0 to {_LAST_PORT}, not {port.number}. COM1 is port 0.")


def _is_on_another_port(host: Host, wanted: Console, port: Port) -> bool:
    """Taking the console off one port must not take it off another."""
    now = boot_console(host)
    return wanted.port is None and now is not None and now.port not in (None, port.number)


def _warnings(host: Host, wanted: Console) -> Iterator[str]:
    if not host.is_x86:
        yield "On this kind of machine the firmware picks the console and its speed, so only the login was set."
        return
    if wanted.speed and wanted.speed > _FASTEST_PC_PORT:
        yield f"A PC's own serial ports end at {_FASTEST_PC_PORT} baud. Make sure that this one can do {wanted.speed}."
    if host.system.loader == "freebsd":
        yield from boot_config_conflicts(loader_files(host), wanted)
