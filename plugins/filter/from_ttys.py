# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
name: from_ttys
short_description: Parse the text of a ttys file
version_added: 1.0.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Returns the entries that the system's C library would read from this text.
  - The final newline counts, because most systems skip or cut a last line without one.
    The P(ansible.builtin.file#lookup) lookup drops it unless you pass C(rstrip=false),
    and M(ansible.builtin.command) unless you set C(strip_empty_ends=false).
extends_documentation_fragment:
  - ttyctl.unix.ttys
  - ttyctl.unix.ttys.strict
positional: dialect, strict
options:
  _input:
    description: The content of a ttys file.
    type: str
    required: true
seealso:
  - module: ttyctl.unix.ttys_info
"""

EXAMPLES = r"""
- name: List the lines of files/ttys that are off
  ansible.builtin.debug:
    msg: "{{ text | ttyctl.unix.from_ttys | selectattr('state', 'eq', 'off') | map(attribute='name') }}"
  vars:
    text: "{{ lookup('ansible.builtin.file', 'ttys', rstrip=false) }}"

- name: Check a text before it is deployed
  ansible.builtin.assert:
    that: not (text | ttyctl.unix.from_ttys(dialect='freebsd', strict=true) | first).secure
  vars:
    text: |
      console none unknown off insecure
"""

RETURN = r"""
_value:
  description: The entries in order, in the form of RV(ttyctl.unix.ttys_info#module:entries).
  type: list
  elements: dict
"""

from collections.abc import Callable
from typing import Any

from ansible.errors import AnsibleFilterError

from ..module_utils._base.errors import TtysError
from ..module_utils._base.text import check_content, check_size
from ..plugin_utils._controller import as_boolean, read_entries, refuse_unknown_options

_SOURCE = "The text given to from_ttys"


def from_ttys(text: object, dialect: object = "auto", strict: object = False, **others: object) -> list[dict[str, Any]]:
    try:
        refuse_unknown_options(others, ("dialect", "strict"))
        data = _as_bytes(text)
        check_content(data, _SOURCE)
        return [entry.as_dict() for entry in read_entries(data, _SOURCE, dialect, as_boolean("strict", strict))[0]]
    except TtysError as error:
        raise AnsibleFilterError(str(error)) from None


def _as_bytes(text: object) -> bytes:
    if isinstance(text, bytes):
        return text
    if not isinstance(text, str):
        # str() of an undefined variable raises Ansible's own error, which names the variable.
        raise TtysError(f"from_ttys takes the text of a ttys file, not {str(text)[:60]}. Pass it the file's content.")
    check_size(len(text), _SOURCE)
    try:
        return text.encode("utf-8", "surrogateescape")  # which is how b64decode hands on bytes that are not UTF-8
    except UnicodeEncodeError:
        raise TtysError(f"{_SOURCE} is not valid Unicode. Pass it the file's content unchanged.") from None


class FilterModule:
    def filters(self) -> dict[str, Callable[..., Any]]:
        return {"from_ttys": from_ttys}
