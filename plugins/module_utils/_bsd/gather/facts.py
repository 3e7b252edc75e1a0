# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ask the machine for the Facts."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial

from ..._base.errors import TtysError
from ..._base.lookups import Lookups
from ..._login.access import Program
from ..._login.commands.greeters import read_greeters
from ..._login.commands.program_files import foreign_programs, own_programs
from ..._login.limits.line_limits import read_line_limits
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
    machine = host.machine
    is_system_file = host.boots_with(path) and (gettytab_path is None or host.is_same_file(gettytab_path, GETTYTAB))
    beside = GETTYTAB if is_system_file else posixpath.join(posixpath.dirname(path), "gettytab")
    facts = Facts(host, path, dialect, gettytab_path or beside, is_system_file, trusted=trusted)
    facts = _with_own_system(facts) if is_system_file else facts._replace(programs=_foreign_programs(host, path))
    problems: dict[Part, str] = {}
    with _noting(problems, "gettytab"):
        facts = facts.with_gettytab(read_file(machine, facts.gettytab_path))
        facts = facts._replace(has_gettytab_db=exists(machine, f"{facts.gettytab_path}.db"))
    with _noting(problems, "accounts"):
        facts = facts._replace(accounts=read_accounts(host, facts.passwords_path, dialect.name, is_system_file))
    if is_system_file:
        facts = facts._replace(greeters=read_greeters(machine, partial(_rules_of, facts)))
        with _noting(problems, "pam"):
            facts = facts._replace(pam=_stack(facts, "login"))
    if facts.pam:
        with _noting(problems, "limits"):
            facts = facts._replace(limits=read_line_limits(machine, facts.pam, host.system.dialect))
    with _noting(problems, "exposures"):
        author = 0 if is_system_file else host.uid
        facts = facts._replace(exposures=tuple(exposures(machine, [path, facts.gettytab_path], author)))
    return facts._replace(problems=problems)


@contextmanager
def _noting(problems: dict[Part, str], part: Part) -> Iterator[None]:
    try:
        yield
    except TtysError as error:
        problems[part] = str(error)


def _stack(facts: Facts, service: str) -> Stack | None:
    library = facts.host.system.pam
    return read_stack(library, partial(read_text, facts.host.machine), service, facts.trusted) if library else None


def _rules_of(facts: Facts, service: str) -> LoginRules:
    return LoginRules(facts.accounts, _stack(facts, service), facts.programs)


def _with_own_system(facts: Facts) -> Facts:
    host = facts.host
    facts = facts._replace(
        is_jail=host.is_jail(),
        appliance=_appliance(host),
        boot_console=boot_console(host),
        programs=own_programs(host.machine),
    )
    if not host.is_running:
        return facts
    return facts._replace(consoles=_consoles(host), devices=Lookups(partial(_device, host)))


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
