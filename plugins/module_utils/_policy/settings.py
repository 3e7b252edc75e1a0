# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The role's variables as one checked value."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from .._base.errors import TtysError, listed, nearest, shown
from .._base.findings import Finding, raised
from .._base.kinds import SEVERITIES, Severity
from .._base.lists import as_list
from .._ttys.editor.requests import slips_in
from .._ttys.names import matching
from .._ttys.pattern_slips import pattern_slips

PREFIX = "console_hardening_"
MENDS = ("autologin", "unsafe-permissions", "syntax", "not-in-effect")


class Acceptance(NamedTuple):
    id: str
    reason: str
    name: str | None = None
    user: str | None = None
    until: str | None = None


class Settings(NamedTuple):
    single_user_password: bool = True
    root_ttys: list[str] | None = None
    disable: tuple[str, ...] = ()
    entries: tuple[Mapping[str, Any], ...] = ()
    mend: tuple[str, ...] = ()
    accept: tuple[Acceptance, ...] = ()
    trusted: tuple[str, ...] = ()
    allow_locked_root: bool = False
    allow_lockout: bool = False
    linux: bool = False
    rootdir: str | None = None
    path: str | None = None
    dialect: str = "auto"
    backup: bool = False
    reload: bool = True
    unsafe_writes: bool = False
    fail_on: Severity = "error"
    today: str = ""

    def as_dict(self) -> dict[str, Any]:
        shown_settings = {key: value for key, value in self._asdict().items() if key != "today"}
        given = [{key: value for key, value in item.items() if value is not None} for item in self.entries]
        return {**shown_settings, "entries": given, "accept": [acceptance._asdict() for acceptance in self.accept]}


# The variable that holds each setting.
VARIABLES = {**{option: PREFIX + option for option in Settings._fields if option != "today"}, "fail_on": "ttys_fail_on"}


def make_settings(options: Mapping[str, Any], accept: tuple[Acceptance, ...]) -> Settings:
    if options["fail_on"] not in SEVERITIES:
        raise TtysError(f"ttys_fail_on must be error, warning or info, not {options['fail_on']!r}.")
    mend = _names("mend", options["mend"]) or []
    if unknown := [shown(word) for word in mend if word not in MENDS]:
        raise TtysError(f"console_hardening_mend cannot mend {listed(unknown)}. Choose from {listed(MENDS)}.")
    if options["root_ttys"] is not None and [pattern.strip() for pattern in options["root_ttys"]] == [""]:
        raise TtysError(
            "console_hardening_root_ttys is empty text. Write [] to take root off every terminal, or null to leave all."
        )
    return Settings(**{key: options[key] for key in Settings._fields})._replace(
        root_ttys=_names("root_ttys", options["root_ttys"]),
        disable=tuple(_names("disable", options["disable"]) or ()),
        entries=tuple(options["entries"] or ()),
        accept=accept,
        mend=tuple(mend),
        trusted=tuple(_names("trusted", options["trusted"]) or ()),
        path=options["path"] or None,
    )


def unmatched_settings(settings: Settings, names: Collection[str]) -> Iterator[Finding]:
    slips = [f"console_hardening_entries, {text}" for text in slips_in(settings.entries, names)]
    for acceptance in settings.accept:
        slips += pattern_slips("console_hardening_accept", as_list("name", filter(None, [acceptance.name])), names)
    for variable, patterns in (("root_ttys", settings.root_ttys), ("disable", settings.disable)):
        own_slips = list(pattern_slips(f"console_hardening_{variable}", patterns or (), names))
        slips += own_slips
        if patterns and not own_slips and not matching(names, patterns):
            message = (
                f"No pattern of console_hardening_{variable} ({listed(patterns)}) matches a terminal of this host. "
                "Check the names, unless they are meant for other systems."
            )
            yield raised("unmatched-setting", message)
    yield from (raised("unmatched-setting", text, severity="warning") for text in slips)


def misspelt_variables(given: Iterable[str]) -> Iterator[Finding]:
    """Of the host's variables that start like the role's. One that resembles none of them is the user's own."""
    for variable in sorted(set(given) - {*VARIABLES.values(), "console_hardening_result"}):
        for option in nearest(variable[len(PREFIX) :], VARIABLES, cutoff=0.65):
            message = f"The role has no variable {shown(variable)}, and ignores it. Did you mean {VARIABLES[option]}?"
            yield raised("unmatched-setting", message, severity="warning")


def _names(variable: str, given: list[str] | None) -> list[str] | None:
    if given is None or (len(given) == 1 and re.fullmatch(r"(?i)\s*(?:null|none|~)\s*", given[0])):
        return None
    return list(filter(None, as_list(f"console_hardening_{variable}", given)))
