# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ask a systemd host for its Facts."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Collection
from functools import partial

from ..._base.errors import TtysError
from ..._base.lookups import Lookups
from ..._login.commands.greeters import read_greeters
from ..._login.commands.program_files import own_programs
from ..._login.pam.files import read_stack
from ..._login.rules import LoginRules
from ..._machine.files import exists, glob, is_file, peek, read_text
from ..._machine.interface import Machine
from ..facts import Facts
from ..kernel_arguments import read_boots
from ..pam import read_pam
from ..systemd.unit_files import read_environment_file, read_section
from ..systemd.unit_paths import LOCAL_UNITS, is_mask
from ..systemd.units import read_units
from .accounts import read_accounts
from .devices import is_reachable, kernel_consoles

_SULOGIN_SHELLS = ("/usr/lib/systemd/systemd-sulogin-shell", "/lib/systemd/systemd-sulogin-shell")
_RC_LOCAL = ("/etc/rc.local", "/etc/rc.d/rc.local", "/etc/init.d/boot.local")


def gather_facts(machine: Machine, trusted: Collection[str] = ()) -> Facts:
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

    def rules_of(service: str) -> LoginRules:
        stack = read_stack("linux", partial(read_text, machine), service, trusted)
        return LoginRules(accounts, stack, programs, Lookups(pam.has_module))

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
        greeters=read_greeters(machine, rules_of),
        consoles=kernel_consoles(machine),
        boots=tuple(read_boots(machine)),
        boot_scripts={machine.resolve(path): peek(machine, path) for path in scripts},
        release=release.get("PRETTY_NAME", ""),
        is_ubuntu="ubuntu" in f"{release.get('ID')} {release.get('ID_LIKE')}".split(),
        sulogin_shell=sulogin_shell,
        sulogin_heeds_boot=_reads_boot_arguments(peek(machine, sulogin_shell)),
    )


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
