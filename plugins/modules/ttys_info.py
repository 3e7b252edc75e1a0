#!/usr/bin/python
# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: ttys_info
short_description: Read and audit /etc/ttys on a managed host
version_added: 1.0.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Returns the entries of a ttys file as the system's C library reads them, with what is wrong or unsafe about them.
  - The audit also reads C(master.passwd) and C(gettytab) beside the file, so it needs C(become).
    For C(/etc/ttys) of a BSD or an image it also reads PAM's rules, the loader's files and what rc starts. On a running
    host
    it asks the password database, and compares the processes on the terminals with the files.
    No password hash is ever returned.
extends_documentation_fragment:
  - ttyctl.unix.ttys
  - ttyctl.unix.ttys.path
  - ttyctl.unix.ttys.rootdir
attributes:
  check_mode:
    description: Runs the same in check mode, since it never changes anything.
    support: full
options:
  match:
    description: Shell patterns of the names to return. The default is all. RV(findings) always covers the whole file.
    type: list
    elements: str
  exclude:
    description: Shell patterns of names to leave out.
    type: list
    elements: str
seealso:
  - module: ttyctl.unix.ttys
  - plugin: ttyctl.unix.ttys
    plugin_type: lookup
"""

EXAMPLES = r"""
- name: Read the serial lines
  ttyctl.unix.ttys_info:
    match: ["ttyu*"]
  register: serial

- name: Show what runs on them
  ansible.builtin.debug:
    msg: "{{ serial.entries | items2dict(key_name='name', value_name='command') }}"

- name: Audit the host
  ttyctl.unix.ttys_info:
  register: audit

- name: Show the errors
  ansible.builtin.debug:
    msg: "{{ audit.findings | selectattr('severity', 'eq', 'error') | map(attribute='message') }}"
"""

RETURN = r"""
exists:
  description: Whether the file is there. If not, RV(entries) is empty. A BSD without C(/etc/ttys) gets a finding.
  returned: success
  type: bool
dialect:
  description: The dialect that the file was read as.
  returned: success
  type: str
  sample: freebsd
entries:
  description: The entries in file order. A macOS range gives one for each member. Missing or empty text is null.
  returned: success
  type: list
  elements: dict
  contains:
    name:
      description: The first column, unquoted.
      type: str
      sample: ttyu0
    command:
      description: The second column, unquoted.
      type: str
      sample: /usr/libexec/getty 3wire
    type:
      description: The third column, unquoted.
      type: str
      sample: vt100
    state:
      description: One of V(on), V(off), V(onifconsole) and V(onifexists).
      type: str
    enabled:
      description: Whether the state is any but V(off).
      type: bool
      version_added: 1.3.0
    secure:
      description: Whether root may log in.
      type: bool
    flags:
      description: The flags that apply, sorted. V(secure) is one of them; state words and V(insecure) are not.
      type: list
      elements: str
    window:
      description: The value of C(window=).
      type: str
    group:
      description: The value of C(group=). The default group, V(none), is null.
      type: str
    options:
      description: The other C(key=value) words that apply. In a range, only the first member has C(slot).
      type: dict
    comment:
      description: The text after C(#), trimmed.
      type: str
    line:
      description: The line number, from 1.
      type: int
findings:
  description:
    - Syntax findings, which are also shown as warnings, and then audit findings.
    - The collection's C(docs/findings.md) lists them all.
  returned: success
  type: list
  elements: dict
  contains:
    id:
      description: The kind of finding.
      type: str
      sample: single-user-open
    severity:
      description: V(error), V(warning) or V(info).
      type: str
    line:
      description: The line concerned, or null.
      type: int
    name:
      description: The entry concerned, or null.
      type: str
    message:
      description: What the system does, and how to correct it.
      type: str
    user:
      description: Who gets in, or is logged in.
      returned: where the finding is about someone
      type: str
      version_added: 1.2.0
"""

from ansible.module_utils.basic import AnsibleModule

from ..module_utils._jobs.module import run_module
from ..module_utils._jobs.ttys_info import JOB


def main() -> None:
    run_module(AnsibleModule(**JOB.arguments, supports_check_mode=True), JOB)


if __name__ == "__main__":
    main()
