# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Look at a systemd host once."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Collection, Mapping
from functools import partial
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.lookups import Lookups
from .._login.access import Access, Context, Program
from .._login.accounts import Accounts
from .._login.gate import Gate, Seat
from .._login.greeters import UNREAD, read_greeters
from .._login.pam_files import read_stack
from .._login.program_files import own_programs
from .._login.programs import follow
from .._machine.files import exists, glob, is_file, peek, read_text
from .._machine.interface import Machine
from .boot import Boot, read_boots
from .devices import is_reachable, kernel_consoles
from .pam import Pam, read_pam
from .passwords import read_accounts
from .unit_files import read_environment_file, read_section
from .unit_places import LOCAL_UNITS, is_mask
from .units import Unit, read_units

_SULOGIN_SHELLS = ("/usr/lib/systemd/systemd-sulogin-shell", "/lib/systemd/systemd-sulogin-shell")
_RC_LOCAL = ("/etc/rc.local", "/etc/rc.d/rc.local", "/etc/init.d/boot.local")


class Facts(NamedTuple):
    units: Mapping[str, Unit]
    virtual_terminals: tuple[str, ...]  # where logind starts a getty when someone switches to them
    devices: Mapping[str, bool]  # whether someone can reach the terminal
    programs: Mapping[str, Program]
    masks: Mapping[str, bool]  # by unit: whether it stays masked after a boot
    local_files: Mapping[str, bool]  # by unit: whether one stands where a mask would
    pam: Pam
    accounts: Accounts | None
    accounts_problem: str = ""
    greeters: Mapping[str, Access] = UNREAD
    consoles: frozenset[str] = frozenset()
    boots: tuple[Boot, ...] = ()
    boot_scripts: Mapping[str, str] = {}
    release: str = ""
    is_ubuntu: bool = False
    sulogin_shell: str = ""
    sulogin_heeds_boot: bool = True  # whether that program reads the boot arguments

    @property
    def gate(self) -> Gate:
        return Gate(self.accounts, self.pam.stack, self.programs, Lookups(self.pam.has_module))

    @property
    def context(self) -> Context:
        return Context(follow, self.programs, self.greeters, _getty, attached=True)

    @property
    def is_list_in_force(self) -> bool:
        """Whether /etc/securetty keeps root from a terminal that it does not name."""
        return self.pam.securetty is not None and not self.gate.admits_root(Seat("", is_listed=False))

    def seat(self, name: str) -> Seat:
        return self.pam.seat(name, is_console=name in self.consoles)

    def is_active(self, unit: str) -> bool:
        return unit in self.units and self.units[unit].is_active


def look(machine: Machine, trusted: Collection[str] = ()) -> Facts:
    if not exists(machine, "/run/systemd/system"):
        raise TtysError("This Linux does not run systemd, so its consoles were not checked. Check its init by hand.")
    virtual_terminals = _virtual_terminals(machine)
    release = read_environment_file(read_text(machine, "/etc/os-release") or "")
    sulogin_shell = next((path for path in _SULOGIN_SHELLS if exists(machine, path)), "")
    programs = own_programs(machine)
    try:
        accounts, problem = read_accounts(machine), ""
    except TtysError as error:
        accounts, problem = None, str(error)
    scripts = [path for path in _RC_LOCAL if programs[path].exists and programs[path].executable]
    pam = read_pam(machine, trusted)

    def gate_of(service: str) -> Gate:
        stack = read_stack("linux", partial(read_text, machine), service, trusted)
        return Gate(accounts, stack, programs, Lookups(pam.has_module))

    return Facts(
        units=read_units(machine, virtual_terminals),
        virtual_terminals=virtual_terminals,
        devices=Lookups(partial(is_reachable, machine)),
        programs=programs,
        masks=Lookups(lambda unit: is_mask(machine, f"{LOCAL_UNITS}/{unit}")),
        local_files=Lookups(lambda unit: is_file(machine, f"{LOCAL_UNITS}/{unit}")),
        pam=pam,
        accounts=accounts,
        accounts_problem=problem,
        greeters=read_greeters(machine, gate_of),
        consoles=kernel_consoles(machine),
        boots=tuple(read_boots(machine)),
        boot_scripts={machine.resolve(path): peek(machine, path) for path in scripts},
        release=release.get("PRETTY_NAME", ""),
        is_ubuntu="ubuntu" in f"{release.get('ID')} {release.get('ID_LIKE')}".split(),
        sulogin_shell=sulogin_shell,
        sulogin_heeds_boot=_reads_boot_arguments(peek(machine, sulogin_shell)),
    )


def _getty(argv: list[str], context: Context) -> Access:
    return context.follow([posixpath.join(posixpath.dirname(argv[0]), "agetty"), *argv[1:]])


def _reads_boot_arguments(program: str) -> bool:
    """systemd 252's does not, and 257's does. The names that it imports tell, also after a backport."""
    return "proc_cmdline" in program or "libsystemd-shared" not in program


def _virtual_terminals(machine: Machine) -> tuple[str, ...]:
    drop_ins = {
        posixpath.basename(path): path
        for root in ("/usr/lib", "/usr/local/lib", "/run", "/etc")
        for path in glob(machine, f"{root}/systemd/logind.conf.d/*.conf")
    }
    main = [path for path in ("/etc/systemd/logind.conf", "/usr/lib/systemd/logind.conf") if is_file(machine, path)]
    paths = [*main[:1], *(drop_ins[name] for name in sorted(drop_ins))]
    login = read_section([read_text(machine, path) or "" for path in paths if is_file(machine, path)], "Login")

    def setting(key: str) -> int:
        return int(next((value for value in reversed(login.get(key, [])) if re.fullmatch("[0-9]{1,2}", value)), "6"))

    numbers = {*range(1, setting("NAutoVTs") + 1), setting("ReserveVT")} - {0}
    return tuple(f"tty{number}" for number in sorted(numbers))
