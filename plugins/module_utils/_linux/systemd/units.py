# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ask systemd for the units that can put something on a terminal, and read their files."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ..._base.errors import TtysError
from ..._login.known_programs import DISPLAY_MANAGERS
from ..._machine.files import glob, is_file, peek
from ..._machine.interface import Machine
from . import unit_paths as places
from .conditions import has_false_condition
from .credentials import read_credentials
from .unit_files import assignments, commands, read_environment_file, read_section, split_words, with_specifiers
from .unit_paths import LOCAL_UNITS

MODES = ("rescue.service", "emergency.service")
DEBUG_SHELL = "debug-shell.service"
_PROPERTIES = (
    "Id,Names,LoadState,ActiveState,UnitFileState,WantedBy,RequiredBy,FragmentPath,DropInPaths,NeedDaemonReload,MainPID"
)
_AROUND_START = ("ExecCondition", "ExecStartPre", "ExecStartPost", "ExecStop", "ExecStopPost")


class Unit(NamedTuple):
    name: str
    aliases: tuple[str, ...]
    tty: str
    start: list[list[str]]
    is_masked: bool = False
    is_active: bool = False
    is_wanted: bool = False
    is_stale: bool = False  # systemd has not read its files as they are now
    reads_terminal: bool = True  # through StandardInput=
    around_start: Sequence[list[str]] = ()
    environment: Mapping[str, str] = {}
    credentials: Mapping[str, str | None] = {}  # None for one that cannot be read
    paths: tuple[str, ...] = ()
    main_pid: int = 0
    is_oneshot: bool = False
    is_dormant: bool = False  # a condition keeps it from starting

    @property
    def display_manager(self) -> str:
        """Its name, if it is one. The alias display-manager.service also tells of one that we do not know."""
        names = [re.split("[@.]", alias)[0] for alias in (self.name, *self.aliases)]
        programs = [posixpath.basename(argv[0]) for argv in self.start]
        fallback = names[0] if "display-manager" in names else ""
        return next((name for name in (*names, *programs) if name in DISPLAY_MANAGERS), fallback)


def systemctl(machine: Machine, *arguments: str) -> str:
    output = machine.run("systemctl", "--no-pager", *arguments)
    if output.status != 0:
        why = output.errors.strip() or f"status {output.status}"
        raise TtysError(f"`systemctl {arguments[0]}` failed: {why}. Run it by hand.")
    return output.text


def read_units(machine: Machine, virtual_terminals: Sequence[str]) -> dict[str, Unit]:
    wanted, on_terminals = places.wanted_units(machine), places.units_on_terminals(machine)
    names = {
        *MODES,
        DEBUG_SHELL,
        "console-getty.service",
        "display-manager.service",
        *(f"{name}.service" for name in DISPLAY_MANAGERS),
        *(f"{template}@{name}.service" for name in virtual_terminals for template in ("getty", "autovt")),
        *(name for name in wanted if "getty" in name or places.template(name) in on_terminals),
        *on_terminals,
        "*getty@.service",
        "autovt@.service",
    }
    # A template stands for every instance that systemd has loaded.
    patterns = sorted(name.replace("@.", "@*.") for name in names)
    output = systemctl(machine, "show", f"--property={_PROPERTIES}", "--", *patterns)
    shown = {block["Id"]: block for block in (assignments(text.splitlines()) for text in output.split("\n\n")) if block}
    if not set(MODES) <= {name for block in shown.values() for name in block["Names"].split()}:
        raise TtysError("`systemctl show` did not describe rescue and emergency mode. Run it by hand.")
    inherited = dict(map(_exported, systemctl(machine, "show-environment").splitlines()))
    loaded = [block for block in shown.values() if block["LoadState"] != "not-found"]
    return {block["Id"]: _unit(machine, block, wanted, inherited) for block in loaded}


def _exported(row: str) -> tuple[str, str]:
    name, _mark, value = row.partition("=")
    return name, " ".join(split_words(value[1:])) if value.startswith("$") else value


def _unit(machine: Machine, block: Mapping[str, str], wanted: set[str], inherited: Mapping[str, str]) -> Unit:
    name = block["Id"]
    aliases = tuple(word.strip('"').replace("\\\\", "\\") for word in block["Names"].split())
    is_masked = block["LoadState"] == "masked" or places.is_mask(machine, f"{LOCAL_UNITS}/{name}")
    paths, is_stale = ((), False) if is_masked else _files(machine, block, aliases)
    texts = [places.unit_text(machine, path) for path in paths]
    service = read_section(texts, "Service")
    instance = name.rpartition(".")[0].partition("@")[2]
    environment = _environment(machine, service, instance, inherited)
    around_start = [value for key in _AROUND_START for value in service.get(key, [])]
    return Unit(
        name=name,
        aliases=aliases,
        tty=_terminal(name, instance, service),
        start=list(commands(service.get("ExecStart", []), instance, environment)),
        is_masked=is_masked,
        is_active=block["ActiveState"] not in ("inactive", "failed"),
        is_wanted=bool(block.get("WantedBy") or block.get("RequiredBy")) or not wanted.isdisjoint(aliases),
        is_stale=is_stale,
        reads_terminal="".join(service.get("StandardInput", [])[-1:]).startswith(("tty", "file:/dev/")),
        around_start=list(commands(around_start, instance, environment)),
        environment=environment,
        credentials=read_credentials(machine, service, instance),
        paths=paths,
        main_pid=int(block.get("MainPID") or 0),
        is_oneshot=service.get("Type", [])[-1:] == ["oneshot"],
        is_dormant=has_false_condition(machine, texts, instance),
    )


def _files(machine: Machine, block: Mapping[str, str], aliases: Sequence[str]) -> tuple[tuple[str, ...], bool]:
    """The unit's files in order, and whether systemd has yet to read them. They count, since the next boot does."""
    loaded = {posixpath.basename(path): path for path in split_words(block.get("DropInPaths", ""))}
    on_disk = {posixpath.basename(path): path for path in reversed(places.drop_ins(machine, aliases))}
    drop_ins = {**on_disk, **loaded}
    fragment = block.get("FragmentPath", "")
    local = [f"{LOCAL_UNITS}/{each}" for each in (block["Id"], places.template(block["Id"]))]
    own = next((path for path in local if is_file(machine, path) and machine.resolve(path) == path), "")
    is_replaced = bool(own) and not fragment.startswith(("/etc/", "/run/"))
    paths = [own if is_replaced else fragment, *(drop_ins[key] for key in sorted(drop_ins))]
    return tuple(filter(None, paths)), block["NeedDaemonReload"] == "yes" or drop_ins != loaded or is_replaced


def _terminal(name: str, instance: str, service: Mapping[str, list[str]]) -> str:
    if given := with_specifiers("".join(service.get("TTYPath", [])[-1:]), instance):
        return re.sub("^/dev/", "", given)
    if name == DEBUG_SHELL:
        return "tty9"
    if instance:
        return f"pts/{instance}" if name.startswith("container-") else instance
    # A getty can open its terminal by itself.
    named = re.search(r"\btty[A-Z]*\d+\b", " ".join([*service.get("StandardInput", []), *service.get("ExecStart", [])]))
    return named[0] if named else "console"


def _environment(
    machine: Machine, service: Mapping[str, list[str]], instance: str, inherited: Mapping[str, str]
) -> dict[str, str]:
    def words(key: str) -> list[str]:
        return [word for value in service.get(key, []) for word in split_words(with_specifiers(value, instance))]

    found = dict(inherited)
    if passed := words("PassEnvironment"):
        of_systemd = assignments(peek(machine, "/proc/1/environ").split("\0"))
        found.update({key: value for key, value in of_systemd.items() if key in passed})
    found.update(assignments(words("Environment")))
    for pattern in service.get("EnvironmentFile", []):
        for path in glob(machine, posixpath.join("/", with_specifiers(pattern, instance).lstrip("-"))):
            found.update(read_environment_file(places.unit_text(machine, path)))
    unset = words("UnsetEnvironment")
    return {key: value for key, value in found.items() if key not in unset and f"{key}={value}" not in unset}
