# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ask systemd for the units that can put something on a terminal, and read their files."""

from __future__ import annotations

import glob
import os
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Callable, List, NamedTuple, Tuple

from .._base.errors import TtysError
from .._disk.read import read_text
from .pam import LOGIN, SECURETTY
from .processes import Process, proc_words, read_process
from .unit_files import assignments, commands, read_environment_file, read_section, split_words, with_specifiers

Run = Callable[[List[str]], Tuple[int, str, str]]

LOCAL_UNITS = "/etc/systemd/system"
_DIRECTORIES = (
    LOCAL_UNITS,
    "/run/systemd/system",
    "/usr/local/lib/systemd/system",
    "/usr/lib/systemd/system",
    "/lib/systemd/system",
)
_OWN_DIRECTORIES = (*_DIRECTORIES[:3], "/run/systemd/transient")  # not the distribution's
_USES_TERMINAL = (
    r"(?m)^\s*(?:StandardInput\s*=\s*(?:tty|file:/dev/(?:tty|cons))"
    r"|ExecStart\s*=.*(?:(?:getty|openvt)\s|<>?\s*/dev/(?:tty|cons)))"
)
_FIXED = ("rescue.service", "emergency.service", "debug-shell.service", "console-getty.service")
_PROPERTIES = (
    "Id,Names,LoadState,ActiveState,UnitFileState,WantedBy,RequiredBy,FragmentPath,DropInPaths,NeedDaemonReload,MainPID"
)
_AROUND_START = ("ExecCondition", "ExecStartPre", "ExecStartPost", "ExecStop", "ExecStopPost")
_CREDENTIAL_STORES = ("/run/credentials/@system", "/etc/credstore", "/run/credstore", "/usr/lib/credstore")
_CREDENTIALS = ("agetty.autologin", "login.noauth")


class Unit(NamedTuple):
    name: str
    aliases: tuple[str, ...]
    tty: str
    is_masked: bool
    is_active: bool
    is_wanted: bool
    is_stale: bool  # systemd has not read its files as they are now
    start: list[list[str]]
    around_start: list[list[str]]
    environment: dict[str, str]
    credentials: dict[str, str | None]  # None for one that cannot be read
    process: Process | None


def systemctl(run: Run, *arguments: str) -> str:
    status, output, errors = run(["systemctl", "--no-pager", *arguments])
    if status != 0:
        raise TtysError(f"`systemctl {arguments[0]}` failed: {errors.strip() or f'status {status}'}. Run it by hand.")
    return output


def read_units(run: Run, virtual_terminals: Sequence[str]) -> dict[str, Unit]:
    wanted = {os.path.basename(path) for root in _DIRECTORIES[:2] for path in glob.glob(f"{root}/*.wants/*.service")}
    local = {
        os.path.basename(path).rpartition(".service")[0] + ".service"
        for root in _OWN_DIRECTORIES
        for path in (*glob.glob(f"{root}/*.service"), *glob.glob(f"{root}/*.service.d"))
    }
    names = [
        *_FIXED,
        *(f"{template}@{name}.service" for name in virtual_terminals for template in ("getty", "autovt")),
        # A template stands for every instance that systemd has loaded.
        *sorted(name.replace("@.", "@*.") for name in wanted | local if _may_use_terminal(name)),
        "*getty@*.service",
        "autovt@*.service",
    ]
    output = systemctl(run, "show", f"--property={_PROPERTIES}", "--", *names)
    inherited = assignments(
        [word for row in systemctl(run, "show-environment").splitlines() for word in _exported(row)]
    )
    shown = {block["Id"]: block for block in (assignments(text.splitlines()) for text in output.split("\n\n")) if block}
    if not set(_FIXED[:2]) <= {name for block in shown.values() for name in block["Names"].split()}:
        raise TtysError("`systemctl show` did not describe rescue and emergency mode. Run it by hand.")
    return {name: _unit(block, wanted, inherited) for name, block in shown.items() if block["LoadState"] != "not-found"}


def _exported(row: str) -> list[str]:
    name, _mark, value = row.partition("=")
    return [f"{name}={' '.join(split_words(value[1:])) if value.startswith('$') else value}"]


def _may_use_terminal(name: str) -> bool:
    """A getty, or a service that an administrator has put on a terminal, such as a kiosk."""
    if "getty" in name:
        return True
    files = [f"{root}/{each}" for root in _OWN_DIRECTORIES for each in (name, _template(name))]
    with suppress(TtysError):
        return any(re.search(_USES_TERMINAL, _text(path).replace("\\\n", " ")) for path in (*files, *_drop_ins([name])))
    return True


def _template(name: str) -> str:
    return re.sub(r"@.*\.", "@.", name)


def _drop_ins(names: Sequence[str]) -> list[str]:
    folders = dict.fromkeys([*names, *map(_template, names)])
    return [
        path for root in _DIRECTORIES for name in folders for path in glob.glob(f"{root}/{glob.escape(name)}.d/*.conf")
    ]


def _places_of_change(names: Sequence[str]) -> list[str]:
    """Where closing an autologin leaves a trace, also if that is done by removing a file."""
    folders = [f"{root}/{each}.d" for root in _DIRECTORIES[:2] for name in names for each in (name, _template(name))]
    return [LOGIN, SECURETTY, *_DIRECTORIES[:2], *folders, *_CREDENTIAL_STORES]


def _text(path: str) -> str:
    return "" if os.path.realpath(path) == os.devnull else read_text(path) or ""


def _unit(block: Mapping[str, str], wanted: set[str], inherited: Mapping[str, str]) -> Unit:
    name, aliases = block["Id"], [word.strip('"').replace("\\\\", "\\") for word in block["Names"].split()]
    is_masked = block["LoadState"] == "masked" or os.path.realpath(f"{LOCAL_UNITS}/{name}") == os.devnull
    loaded = {os.path.basename(path): path for path in split_words(block.get("DropInPaths", ""))}
    # The files count, since the next boot reads them, even where systemd has not yet.
    drop_ins = {**{os.path.basename(path): path for path in reversed(_drop_ins(aliases))}, **loaded}
    replaced = next((path for each in (name, _template(name)) if os.path.isfile(path := f"{LOCAL_UNITS}/{each}")), "")
    fragment = block.get("FragmentPath", "")
    is_replaced = bool(replaced) and not fragment.startswith(("/etc/", "/run/")) and not os.path.islink(replaced)
    paths = [] if is_masked else [replaced if is_replaced else fragment, *(drop_ins[key] for key in sorted(drop_ins))]
    service = read_section([_text(path) for path in paths if path], "Service")
    instance = name.rpartition(".")[0].partition("@")[2]
    environment = _environment(service, instance, inherited)
    # A getty can open its terminal by itself.
    named = re.search(r"\btty[A-Z]*\d+\b", " ".join([*service.get("StandardInput", []), *service.get("ExecStart", [])]))
    default_tty = f"pts/{instance}" if name.startswith("container-") else instance or (named[0] if named else "console")
    tty = with_specifiers("".join(service.get("TTYPath", [])[-1:]), instance)
    return Unit(
        name,
        tuple(aliases),
        re.sub("^/dev/", "", tty) or ("tty9" if name == "debug-shell.service" else default_tty),
        is_masked,
        block["ActiveState"] not in ("inactive", "failed"),
        bool(block.get("WantedBy") or block.get("RequiredBy")) or not wanted.isdisjoint(aliases),
        not is_masked and (block["NeedDaemonReload"] == "yes" or drop_ins != loaded or is_replaced),
        list(commands(service.get("ExecStart", []), instance, environment)),
        list(commands([value for key in _AROUND_START for value in service.get(key, [])], instance, environment)),
        environment,
        _credentials(service),
        read_process(block.get("MainPID", "0"), [*paths, *_places_of_change(aliases)]),
    )


def _environment(service: Mapping[str, list[str]], instance: str, inherited: Mapping[str, str]) -> dict[str, str]:
    def words(key: str) -> list[str]:
        return [word for value in service.get(key, []) for word in split_words(with_specifiers(value, instance))]

    found = dict(inherited)
    if passed := words("PassEnvironment"):
        found.update({key: value for key, value in assignments(proc_words("1/environ")).items() if key in passed})
    found.update(assignments(words("Environment")))
    for pattern in service.get("EnvironmentFile", []):
        for path in sorted(glob.glob(with_specifiers(pattern, instance).lstrip("-"))):
            found.update(read_environment_file(_text(path)))
    unset = words("UnsetEnvironment")
    return {key: value for key, value in found.items() if key not in unset and f"{key}={value}" not in unset}


def _credentials(service: Mapping[str, list[str]]) -> dict[str, str | None]:
    found: dict[str, str | None] = {}
    for name in _CREDENTIALS:
        sources: list[str | None] = []
        for key in (
            "LoadCredential",
            "ImportCredential",
            "SetCredential",
            "LoadCredentialEncrypted",
            "SetCredentialEncrypted",
        ):
            for given, _mark, source in (value.partition(":") for value in service.get(key, [])):
                if given != name and not (given.endswith("*") and name.startswith(given[:-1])):
                    continue
                if key.endswith("Encrypted"):
                    sources.append(None)
                elif key == "SetCredential":
                    sources.append(source)
                else:
                    paths = (
                        [source]
                        if source.startswith("/")
                        else [f"{store}/{source or name}" for store in _CREDENTIAL_STORES]
                    )
                    sources += [text.strip() for text in map(read_text, paths) if text is not None]
                    sealed = [f"{store}.encrypted/{name}" for store in _CREDENTIAL_STORES] + [
                        f"/run/credentials/@encrypted/{name}"
                    ]
                    sources += [None for path in sealed if os.path.exists(path)]
        if sources:
            found[name] = sources[0]
    return found
