# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ask the machine for the Facts."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import TypeVar

from ..._base.errors import TtysError
from ..._base.lookups import Lookups
from ..._login.access import Program
from ..._login.commands.greeters import UNREAD, read_greeters
from ..._login.commands.program_files import foreign_programs, own_programs
from ..._login.limits.line_limits import LineLimits, read_line_limits
from ..._login.pam.files import Stack, read_stack
from ..._login.permissions import exposures
from ..._login.rules import LoginRules
from ..._machine.files import exists, peek, read_file, read_text
from ..._ttys.dialects import Dialect
from ..facts import Device, Facts, Part
from ..host import GETTYTAB, Host
from ..loaders import boot_console
from ..paths import tree_of
from .accounts import read_accounts

_T = TypeVar("_T")

# A product, a path that it has, and the text which that file must hold.
_APPLIANCES = (
    ("OPNsense", "/usr/local/opnsense", ""),
    ("OPNsense", "/usr/local/sbin/opnsense-version", ""),
    ("pfSense", "/etc/platform", "pfSense"),
    ("TrueNAS", "/etc/version", "TrueNAS"),
    ("FreeNAS", "/etc/version", "FreeNAS"),
    ("TrueNAS", "/data/freenas-v1.db", ""),
    ("XigmaNAS", "/etc/prd.name", "XigmaNAS"),
    ("NAS4Free", "/etc/prd.name", "NAS4Free"),
)


def gather_facts(
    host: Host, path: str, dialect: Dialect, gettytab_path: str | None = None, trusted: tuple[str, ...] = ()
) -> Facts:
    """trusted holds the PAM modules and login styles that the user says ask for a secret."""
    machine = host.machine
    is_system_file = host.boots_with(path) and (gettytab_path is None or host.is_same_file(gettytab_path, GETTYTAB))
    is_running_system = is_system_file and host.is_running
    folder = "/etc" if is_system_file else posixpath.dirname(path)
    gettytab, passwords = gettytab_path or posixpath.join(folder, "gettytab"), posixpath.join(folder, "master.passwd")
    problems: dict[Part, str] = {}

    def read_part(part: Part, read: Callable[..., _T], *arguments: object) -> _T | None:
        try:
            return read(*arguments)
        except TtysError as error:
            problems[part] = str(error)
            return None

    def pam_of(service: str) -> Stack | None:
        library = host.system.pam
        return read_stack(library, partial(read_text, machine), service, trusted) if library else None

    def rules_of(service: str) -> LoginRules:
        return LoginRules(accounts, pam_of(service), programs)

    programs = own_programs(machine) if is_system_file else _foreign_programs(host, path)
    accounts = read_part("accounts", read_accounts, host, passwords, dialect.name, is_system_file)
    pam = read_part("pam", pam_of, "login") if is_system_file else None
    limits = read_part("limits", read_line_limits, machine, pam, host.system.dialect) if pam else None
    gettytab_data = read_part("gettytab", read_file, machine, gettytab)
    author = 0 if is_system_file else host.uid
    return Facts(
        host=host,
        path=path,
        dialect=dialect,
        gettytab_path=gettytab,
        is_system_file=is_system_file,
        is_jail=is_system_file and host.is_jail(),
        appliance=_appliance(host) if is_system_file else "",
        consoles=_consoles(host) if is_running_system else None,
        boot_console=boot_console(host) if is_system_file else None,
        devices=Lookups(partial(_device, host)) if is_running_system else None,
        programs=programs,
        greeters=read_greeters(machine, rules_of) if is_system_file else UNREAD,
        has_gettytab_db="gettytab" not in problems and bool(read_part("gettytab", exists, machine, f"{gettytab}.db")),
        accounts=accounts,
        pam=pam,
        limits=LineLimits() if limits is None else limits,
        exposures=read_part("exposures", lambda: tuple(exposures(machine, [path, gettytab], author))) or (),
        trusted=trusted,
        problems=problems,
    ).with_gettytab(gettytab_data)


def _foreign_programs(host: Host, path: str) -> Mapping[str, Program]:
    """The scripts of X/etc/ttys are those under X, and never this host's."""
    tree = tree_of(path) if host.is_running else None
    return foreign_programs(host.machine.image_in(tree) if tree and exists(host.machine, tree) else host.machine)


def _consoles(host: Host) -> tuple[str, ...] | None:
    if host.system.has_static_dev:
        # With -n, OpenBSD prints the device's number in place of its name.
        name = re.fullmatch(r"kern\.consdev ?= ?([a-z]\w*)\s*", host.machine.run("sysctl", "kern.consdev").text)
        return (name[1],) if name else None
    # FreeBSD's answer is like "ttyv0,/ttyv0,ttyu0,": the active ones, then all.
    answer = host.sysctl("kern.console") if host.system.dialect in ("freebsd", "dragonfly") else None
    return None if answer is None else tuple(filter(None, answer.partition("/")[0].split(",")))


def _device(host: Host, name: str) -> Device:
    path = posixpath.join("/dev", name)
    status = host.machine.stat(path)
    if status is None:
        near = next((other for other in host.machine.names_in("/dev") if other.lower() == name.lower()), "")
        return Device(has_node=False, has_hardware=False, near=near)
    # Only a terminal is opened: a tape would rewind.
    must_ask = host.system.has_static_dev and status.kind == "device" and name.startswith(("tty", "dty", "cua"))
    return Device(has_node=True, has_hardware=not must_ask or host.machine.has_hardware(path))


def _appliance(host: Host) -> str:
    for product, path, text in _APPLIANCES:
        with suppress(TtysError):  # a marker that cannot be read belongs to something else
            if text in peek(host.machine, path) if text else exists(host.machine, path):
                return product
    return ""
