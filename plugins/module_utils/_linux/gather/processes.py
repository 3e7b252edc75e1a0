# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Who sits on the terminals of a running Linux, from /proc."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..._base.errors import TtysError
from ..._login.processes import Occupant, Process, Processes
from ..._machine.files import exists, peek
from ..._machine.interface import Machine
from ..facts import Facts
from .devices import terminals_by_number

_TICKS_A_SECOND = 100
# In /proc/PID/stat, counted from the field after the program's name.
_STATE, _PARENT, _TERMINAL, _STARTED = 0, 1, 4, 19


def read_occupants(machine: Machine, facts: Facts, own_pid: int) -> list[Occupant]:
    processes = {process.pid: process for process in _processes(machine, facts)}
    if 1 not in processes:
        raise TtysError("/proc does not show the other processes. Run the task with become: true.")
    for child in list(processes.values()):
        parent = processes.get(child.parent)
        # util-linux's login hands the terminal to the shell, and waits without one.
        if child.terminal and parent and parent.program == "login" and parent.terminal in ("", child.terminal):
            processes[parent.pid] = parent._replace(terminal=child.terminal, controls_it=child.controls_it)
    everything = Processes(list(processes.values()))
    for unit in facts.units.values():
        main = processes.get(unit.main_pid)
        # kmscon draws the screen itself, and gives its login a pseudo-terminal.
        for process in everything.family(main) if main and main.program == "kmscon" else ():
            processes[process.pid] = process._replace(terminal=unit.tty)
    return Processes(list(processes.values())).occupants(own_pid)


def _processes(machine: Machine, facts: Facts) -> Iterator[Process]:
    terminals = terminals_by_number(machine)
    users = {account.uid: account.name for account in reversed(facts.accounts.everyone if facts.accounts else ())}
    booted = machine.now() - float(peek(machine, "/proc/uptime").partition(" ")[0] or 0)
    for pid in filter(str.isdecimal, machine.names_in("/proc")):
        try:
            yield from _process(machine, int(pid), terminals, users, booted)
        except TtysError as error:
            if exists(machine, f"/proc/{pid}/stat"):  # or else it has ended meanwhile
                raise TtysError(f"{error} In a container, root needs CAP_SYS_PTRACE for that.") from None


def _process(
    machine: Machine, pid: int, terminals: Mapping[int, str], users: Mapping[int, str], booted: float
) -> Iterator[Process]:
    head, _parenthesis, tail = peek(machine, f"/proc/{pid}/stat").rpartition(")")
    name, fields = head.partition("(")[2], tail.split()
    if not fields or fields[_STATE] == "Z":
        return
    started = booted + int(fields[_STARTED]) / _TICKS_A_SECOND
    process = Process(pid, int(fields[_PARENT]), user="", started=started, argv=(name or "?",))
    if pid != 1 and terminals:
        standard_input = machine.stat(f"/proc/{pid}/fd/0")
        read = terminals.get(standard_input.device, "") if standard_input and standard_input.kind == "device" else ""
        controlled = terminals.get(int(fields[_TERMINAL]), "")
        # These two stand for another terminal, which the kernel names as the controlling one.
        terminal = controlled if controlled and read in ("", "console", "tty0") else read
        process = process._replace(terminal=terminal, reads_it=bool(read), controls_it=terminal == controlled)
    # The rest matter only as someone's ancestors.
    if process.terminal or name in ("login", "agetty"):
        status = machine.stat(f"/proc/{pid}")
        argv = tuple(filter(None, peek(machine, f"/proc/{pid}/cmdline").split("\0"))) or process.argv
        process = process._replace(argv=argv, user=users.get(status.owner, f"uid {status.owner}") if status else "")
    yield process
