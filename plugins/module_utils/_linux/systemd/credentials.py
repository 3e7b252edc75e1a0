# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The systemd credentials with which agetty and login skip the name and the password."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..._machine.files import exists, peek
from ..._machine.interface import Machine
from .unit_files import with_specifiers

STORES = (
    "/run/credentials/@system",
    "/etc/credstore",
    "/run/credstore",
    "/usr/local/lib/credstore",
    "/usr/lib/credstore",
)
AUTOLOGIN, NO_PASSWORD = "agetty.autologin", "login.noauth"
_SEALED_STORES = (*(f"{store}.encrypted" for store in STORES[1:]), "/run/credentials/@encrypted")


def read_credentials(machine: Machine, service: Mapping[str, list[str]], instance: str) -> dict[str, str | None]:
    """None stands for one that is encrypted."""
    found = {name: list(_sources(machine, service, instance, name)) for name in (AUTOLOGIN, NO_PASSWORD)}
    return {name: sources[0] for name, sources in found.items() if sources}


def running_credential(machine: Machine, unit: str, name: str) -> str:
    """A service keeps the copy that it was started with."""
    return peek(machine, f"/run/credentials/{unit}/{name}").strip()


def _sources(machine: Machine, service: Mapping[str, list[str]], instance: str, name: str) -> Iterator[str | None]:
    """The one that wins comes first."""

    def settings(key: str) -> list[tuple[str, str]]:
        pairs = (with_specifiers(value, instance).partition(":") for value in service.get(key, []))
        return [(left, right) for left, _colon, right in pairs]

    for given, source in settings("LoadCredential"):
        if given == name:
            yield from _stored(machine, source or name)
    for pattern, new_name in settings("ImportCredential"):
        prefix = new_name or pattern.rstrip("*")
        if name == prefix or (pattern.endswith("*") and name.startswith(prefix)):
            yield from _stored(machine, pattern.rstrip("*") + name[len(prefix) :])
    yield from (text for given, text in settings("SetCredential") if given == name)
    for key in ("LoadCredentialEncrypted", "SetCredentialEncrypted"):
        yield from (None for given, _source in settings(key) if given == name)


def _stored(machine: Machine, source: str) -> Iterator[str | None]:
    paths = [source] if source.startswith("/") else [f"{store}/{source}" for store in STORES]
    yield from (peek(machine, path).strip() for path in paths if exists(machine, path))
    yield from (None for store in _SEALED_STORES if exists(machine, f"{store}/{source}"))
