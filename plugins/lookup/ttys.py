# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
name: ttys
short_description: Read entries from a ttys file on the controller
version_added: 1.0.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - B(This reads a file on the controller), as every lookup does.
    For the file of a managed host, use M(ttyctl.unix.ttys_info).
  - Returns entries as the system's C library reads them. Use C(query) to get a list even for one entry.
extends_documentation_fragment:
  - ttyctl.unix.ttys
  - ttyctl.unix.ttys.strict
options:
  _terms:
    description: Names or shell patterns. With none, all entries. An exact name that is missing is an error.
    type: list
    elements: str
  file:
    description:
      - The file.
      - It is found, and decrypted if it is vaulted, as by the P(ansible.builtin.file#lookup) lookup.
    type: str
    default: /etc/ttys
  state:
    description: Only entries in exactly this state. FreeBSD's stock lines are V(onifexists), so see O(enabled).
    type: str
    choices: ["on", "off", onifconsole, onifexists]
  enabled:
    description: Only entries in any state but V(off), or only those that are V(off).
    type: bool
    version_added: 1.3.0
  secure:
    description: Only entries where root may log in, or only those where root may not.
    type: bool
  group:
    description: Only entries of this tty group. The empty string and V(none) select those without one.
    type: str
seealso:
  - module: ttyctl.unix.ttys_info
  - plugin: ttyctl.unix.from_ttys
    plugin_type: filter
"""

EXAMPLES = r"""
- name: Show the command of the serial console in files/ttys
  ansible.builtin.debug:
    msg: "{{ lookup('ttyctl.unix.ttys', 'ttyu0', file='ttys').command }}"

- name: List the virtual terminals where root may log in
  ansible.builtin.debug:
    msg: "{{ query('ttyctl.unix.ttys', 'ttyv*', file='ttys', secure=true) | map(attribute='name') }}"

- name: List the lines that can start, whether they are on, onifexists or onifconsole
  ansible.builtin.debug:
    msg: "{{ query('ttyctl.unix.ttys', file='ttys', enabled=true) | map(attribute='name') }}"

- name: Fail if FreeBSD would misread the file
  ansible.builtin.assert:
    that: query('ttyctl.unix.ttys', file='ttys', dialect='freebsd', strict=true) | length > 0
"""

RETURN = r"""
_list:
  description: The entries in file order, in the form of RV(ttyctl.unix.ttys_info#module:entries).
  type: list
  elements: dict
"""

import os
from typing import Any

from ansible.errors import AnsibleLookupError
from ansible.plugins.lookup import LookupBase
from ansible.utils.display import Display

from ..module_utils._base.errors import TtysError
from ..module_utils._jobs.text_options import refuse_other_than_text
from ..module_utils._machine.files import read_file
from ..module_utils._machine.this_host import ThisHost
from ..module_utils._ttys.dialects import Dialect
from ..module_utils._ttys.names import expand, is_pattern, matching, no_such_entry, spellings
from ..module_utils._ttys.pattern_slips import pattern_slips
from ..plugin_utils._controller import as_boolean, read_entries, refuse_unknown_options


class LookupModule(LookupBase):
    def run(self, terms: list[Any], variables: dict[str, Any] | None = None, **kwargs: Any) -> list[dict[str, Any]]:
        try:
            refuse_unknown_options(kwargs, ("file", "dialect", "state", "enabled", "secure", "group", "strict"))
            if isinstance(kwargs.get("state"), bool):  # YAML's bare on and off
                kwargs["state"] = "on" if kwargs["state"] else "off"
            for option in ("enabled", "secure"):
                if kwargs.get(option) is not None:
                    kwargs[option] = as_boolean(option, kwargs[option])
            refuse_other_than_text({"group": kwargs.get("group")}, edits_entries=False)
            kwargs["strict"] = as_boolean("strict", kwargs.get("strict") or False)
            self.set_options(var_options=variables, direct=kwargs)
            return self._look_up(self._flatten(terms) if terms else ["*"], variables or {})
        except TtysError as error:
            raise AnsibleLookupError(str(error)) from None

    def _look_up(self, terms: list[Any], variables: dict[str, Any]) -> list[dict[str, Any]]:
        file = self.get_option("file")
        path = self.find_file_in_search_path(variables, "files", file, ignore_missing=True)
        data = self._read(path) if path else None
        if data is None:
            raise TtysError(
                f"There is no {file} on the controller. To read a managed host's file, use ttyctl.unix.ttys_info."
            )
        found, dialect = read_entries(data, path, self.get_option("dialect"), self.get_option("strict"))
        names = _select(terms, {entry.name for entry in found}, dialect)
        group = self.get_option("group")
        wanted = {option: self.get_option(option) for option in ("state", "enabled", "secure")}
        return [
            entry
            for entry in (entry.as_dict() for entry in found if entry.name in names)
            if all(value in (None, entry[option]) for option, value in wanted.items())
            and (group is None or (group or "none") == (entry["group"] or "none"))
        ]

    def _read(self, path: str) -> bytes | None:
        """Decrypt a vaulted file, as the file lookup does."""
        if not os.path.isfile(path) or self._loader is None:
            return read_file(ThisHost(), path)  # which says what it is instead
        plain = self._loader.get_real_file(path, decrypt=True)
        try:
            return read_file(ThisHost(), plain)
        finally:
            self._loader.cleanup_tmp_file(plain)


def _select(terms: list[Any], known: set[str], dialect: Dialect) -> set[str]:
    names: set[str] = set()
    for term in terms:
        if not isinstance(term, str):
            raise TtysError(f"A term must be a name or a pattern, not {term!r}. Put it in quotes.")
        if not is_pattern(term) and not spellings(term, known):
            raise TtysError(f"{no_such_entry(term, known)} Correct the name, or use a pattern, which may match none.")
        members = expand(term, dialect)
        names |= set(members) if known.issuperset(members) and is_pattern(term) else matching(known, [term])
    for warning in pattern_slips("ttyctl.unix.ttys", terms, known):
        Display().warning(warning)
    return names
