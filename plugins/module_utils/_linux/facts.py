# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Look at a systemd host once."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Mapping
from typing import NamedTuple

from .._base.errors import TtysError
from .._base.text import readable
from .._disk.programs import Lookups, own_program
from .._disk.read import cause, read_text
from .._login.access import Program
from .._login.accounts import Accounts, password_state
from .pam import Pam, read_pam
from .unit_files import read_environment_file, read_section, split_words
from .units import LOCAL_UNITS, Run, Unit, read_units

_SULOGIN_SHELLS = ("/usr/lib/systemd/systemd-sulogin-shell", "/lib/systemd/systemd-sulogin-shell")


class Facts(NamedTuple):
    units: Mapping[str, Unit]
    virtual_terminals: tuple[str, ...]  # where logind starts a getty when someone switches to them
    devices: Mapping[str, bool]
    programs: Mapping[str, Program]
    masks: Mapping[str, bool]  # by unit: whether it stays masked after a boot
    pam: Pam
    accounts: Accounts | None
    accounts_problem: str = ""
    boot_arguments: Mapping[str, str] = {}
    is_ubuntu: bool = False
    sulogin_shell: str = ""
    sulogin_heeds_boot: bool = True  # whether that program reads the boot arguments
    local_files: Mapping[str, bool] = Lookups(lambda _unit: False)  # by unit: whether one stands where a mask would

    def is_masked(self, unit: str) -> bool:
        return self.masks[unit]

    def is_active(self, unit: str) -> bool:
        return unit in self.units and self.units[unit].is_active


def look(run: Run) -> Facts:
    if not os.path.isdir("/run/systemd/system"):
        raise TtysError("This Linux does not run systemd, so its consoles were not checked. Check its init by hand.")
    virtual_terminals = _virtual_terminals()
    words = split_words(_raw_text("/proc/cmdline"))
    if os.path.exists("/run/systemd/container"):  # there systemd takes its own arguments for the kernel's
        words = _raw_text("/proc/1/cmdline").split("\0")[1:]
    consoles = re.findall(r"(?:^| )console=([^ ,\n]+)", _raw_text("/proc/cmdline"))
    consoles += _raw_text("/sys/class/tty/console/active").split()
    release = read_environment_file(read_text("/etc/os-release") or "")
    sulogin_shell = next(filter(os.path.exists, _SULOGIN_SHELLS), "")
    try:
        accounts, problem = _accounts(), ""
    except OSError as error:
        accounts, problem = None, f"Cannot read {error.filename}: {cause(error)}"
    return Facts(
        read_units(run, virtual_terminals),
        virtual_terminals,
        Lookups(lambda name: os.path.exists(f"/dev/{name}")),
        Lookups(own_program),
        Lookups(lambda unit: os.path.realpath(f"{LOCAL_UNITS}/{unit}") == os.devnull),
        read_pam(frozenset(consoles)),
        accounts,
        problem,
        {key.replace("-", "_"): value if mark else "1" for key, mark, value in (word.partition("=") for word in words)},
        "ubuntu" in f"{release.get('ID')} {release.get('ID_LIKE')}".split(),
        sulogin_shell,
        _reads_boot_arguments(sulogin_shell),
        Lookups(lambda unit: os.path.isfile(f"{LOCAL_UNITS}/{unit}")),
    )


def _reads_boot_arguments(program: str) -> bool:
    """systemd 252's does not, and 257's does. The names that it imports tell, also after a backport."""
    content = _raw_text(program)
    return "proc_cmdline" in content or "libsystemd-shared" not in content


def _raw_text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return readable(file.read())
    except OSError:
        return ""


def _virtual_terminals() -> tuple[str, ...]:
    drop_ins = {
        os.path.basename(path): path
        for root in ("/usr/lib", "/usr/local/lib", "/run", "/etc")
        for path in glob.glob(f"{root}/systemd/logind.conf.d/*.conf")
    }
    main = next(filter(os.path.isfile, ("/etc/systemd/logind.conf", "/usr/lib/systemd/logind.conf")), "")
    paths = filter(os.path.isfile, [main, *(drop_ins[name] for name in sorted(drop_ins))])
    login = read_section([read_text(path) or "" for path in paths], "Login")
    count, reserved = (
        int(next((value for value in reversed(login.get(key, [])) if re.fullmatch("[0-9]{1,2}", value)), "6"))
        for key in ("NAutoVTs", "ReserveVT")
    )
    return tuple(f"tty{number}" for number in sorted({*range(1, count + 1), reserved} - {0}))


def _accounts() -> Accounts:
    """sulogin reads these files itself. Only the state of a hash is kept."""
    states = {}
    shadowed = set()
    for name, hashed, uid in _rows("/etc/passwd"):
        if (name == "root" or (uid and not uid.strip(b"0"))) and name not in states:
            states[name] = password_state(hashed)
            shadowed |= {name} if hashed == b"x" else set()
    for name, hashed, _changed in _rows("/etc/shadow") if shadowed else ():
        if name in shadowed:
            shadowed.remove(name)
            states[name] = password_state(hashed)
    return Accounts(states)


def _rows(path: str) -> list[tuple[str, bytes, bytes]]:
    with open(path, "rb") as file:
        rows = (row.split(b":") for row in file)
        return [(readable(row[0]), row[1], row[2]) for row in rows if len(row) > 2 and row[0][:1] not in b"#+-"]
