# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Reading on the controller, for the lookup and the filter."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from ansible.module_utils.parsing.convert_bool import boolean
from ansible.utils.display import Display

from ..module_utils._base.errors import TtysError, listed
from ..module_utils._base.findings import as_warnings
from ..module_utils._bsd.host import identify
from ..module_utils._machine.this_host import ThisHost
from ..module_utils._ttys.dialects import DIALECT_CHOICES, DIALECTS, Dialect
from ..module_utils._ttys.entries import Entry, entries
from ..module_utils._ttys.guess import guess_dialect
from ..module_utils._ttys.lint import syntax_findings
from ..module_utils._ttys.parser import parse


def refuse_unknown_options(given: Iterable[str], known: Collection[str]) -> None:
    unknown = [option for option in given if option not in known]
    if unknown:
        raise TtysError(f"There is no option {listed(unknown)}. The options are {listed(known)}.")


def as_boolean(option: str, given: object) -> bool:
    """Ansible's own handling of plugin options would take a misspelt `true` for false."""
    try:
        return bool(boolean(given))
    except TypeError:
        raise TtysError(f"{option} must be true or false, not {given!r}.") from None


def read_entries(data: bytes, source: str, asked: object, strict: bool) -> tuple[list[Entry], Dialect]:
    if asked not in DIALECT_CHOICES:
        raise TtysError(f"There is no dialect {asked!r}. Choose one of {listed(DIALECT_CHOICES)}.")
    dialect = guess_dialect(data, identify(ThisHost()).dialect) if asked == "auto" else DIALECTS[str(asked)]
    lines = parse(data, dialect)
    warnings = as_warnings(syntax_findings(lines, dialect), source)
    if strict and warnings:
        raise TtysError("\n".join(warnings))
    for warning in warnings:
        Display().warning(warning)
    return list(entries(lines)), dialect
