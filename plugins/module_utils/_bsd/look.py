# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Look at the host once, for the whole audit: its terminals, passwords and permissions, and what product it is."""

from __future__ import annotations

import os
from contextlib import suppress

from .._base.errors import TtysError
from .._disk.permissions import exposures
from .._disk.read import read_file
from .._ttys.dialects import Dialect
from .facts import Facts, look_at_terminals
from .host import Host
from .passwords import read_accounts

# A product, a path that it has, and the text which that file must hold.
_APPLIANCES = (
    ("OPNsense", "/usr/local/opnsense", None),
    ("OPNsense", "/usr/local/sbin/opnsense-version", None),
    ("pfSense", "/etc/platform", b"pfSense"),
    ("TrueNAS", "/etc/version", b"TrueNAS"),
    ("FreeNAS", "/etc/version", b"FreeNAS"),
    ("TrueNAS", "/data/freenas-v1.db", None),
    ("XigmaNAS", "/etc/prd.name", b"XigmaNAS"),
    ("NAS4Free", "/etc/prd.name", b"NAS4Free"),
)


def look(host: Host, path: str, dialect: Dialect) -> Facts:
    facts = look_at_terminals(host, path, dialect)
    problems = dict(facts.problems)
    try:
        has_database = facts.is_own and host.system.is_bsd
        facts = facts._replace(accounts=read_accounts(facts.beside("master.passwd"), host.system, has_database))
    except TtysError as error:
        problems["accounts"] = str(error)
    try:
        facts = facts._replace(exposures=tuple(exposures([path, facts.beside("gettytab")])))
    except TtysError as error:
        problems["exposures"] = str(error)
    return facts._replace(appliance=_appliance() if facts.is_own else "", problems=problems)


def _appliance() -> str:
    for product, path, text in _APPLIANCES:
        with suppress(TtysError):  # a marker that cannot be read belongs to something else
            if os.path.exists(path) and (text is None or text in (read_file(path) or b"")):
                return product
    return ""
