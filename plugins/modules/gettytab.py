#!/usr/bin/python
# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: gettytab
short_description: Change classes in /etc/gettytab
version_added: 1.1.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Adds, changes or removes a class of a BSD's C(getty), which sets a line's speed, prompt and login program.
  - Only the capabilities that the task asks about change. If the class already has them, even through C(tc=) or
    C(default), nothing is written.
  - The lock, the write, the lock-out guard and the limits are those of M(ttyctl.unix.ttys). A C(getty) that is already
    waiting would keep its old class, so O(reload) restarts it. No session is ended.
extends_documentation_fragment:
  - ttyctl.unix.ttys.rootdir
  - ttyctl.unix.ttys.write
attributes:
  check_mode:
    description: Predicts the result without writing anything.
    support: full
  diff_mode:
    description: Shows the lines that change.
    support: full
options:
  name:
    description: Any one of the class's names. A missing class is added at the end, unless the task only removes things.
    type: str
    required: true
  state:
    description: V(absent) removes the class. That fails while a line that is on, a C(tc=) or an C(nx=) uses it.
    type: str
    default: present
    choices: [present, absent]
  capabilities:
    description:
      - Capabilities to set. A number becomes C(sp#9600), text C(im=text), V(true) a flag, and V(false) cancels, as in
        C(np@). The class's other capabilities stay.
      - Give text as it is to appear. The module escapes colons, backslashes, carets and control characters, so write
        a control character as YAML does, in double quotes.
      - A capability that the system's C(getty) lacks, or a value of the wrong kind, is an error.
    type: dict
  remove_capabilities:
    description: Capabilities to remove from this class. The task warns if the class still inherits one of them.
    type: list
    elements: str
  inherit:
    description: The class to inherit from, written last as C(tc=). It must exist. The empty string removes it.
    type: str
  path:
    description: The file on the managed host. The default is C(/etc/gettytab). The ttys file is looked for beside it.
    type: path
  dialect:
    description:
      - The system whose C(getty) reads the file. V(auto) uses the host's system for C(/etc/gettytab). For any other
        file it guesses from the ttys file in the same folder.
      - FreeBSD's capabilities apply for V(glibc) and V(macos), and on Linux if the guess finds nothing.
    type: str
    default: auto
    choices: [auto, dragonfly, freebsd, freebsd9, glibc, macos, netbsd, openbsd]
requirements:
  - Python 3.8 or later on the managed host, unless the task has nothing to change (see the notes)
seealso:
  - module: ttyctl.unix.ttys
"""

EXAMPLES = r"""
- name: Add a class for a fast serial line
  ttyctl.unix.gettytab:
    name: fast
    inherit: 3wire
    capabilities: {sp: 230400}

- name: Show a notice before the prompt
  ttyctl.unix.gettytab:
    name: Pc
    capabilities:
      im: "\r\nNotice: staff only\r\n"

- name: Take the autologin out of a class
  ttyctl.unix.gettytab:
    name: al.Pc
    remove_capabilities: [al]
"""

RETURN = r"""
capabilities:
  description: The class as C(getty) resolves it, through C(tc=) and C(default). It is empty for a class that is absent.
  returned: success
  type: dict
  sample: {sp: 230400, np: true}
names:
  description: All the names of the class.
  returned: success
  type: list
  elements: str
inherit:
  description: The class of its first C(tc=), or null.
  returned: success
  type: str
dialect:
  description: The dialect that the file was read as.
  returned: success
  type: str
written:
  description: Whether the file was written. Unlike C(changed), this is never true in check mode.
  returned: success
  type: bool
reloaded:
  description: Whether a waiting C(getty) was restarted.
  returned: success
  type: bool
  version_added: 1.2.0
diff:
  description: The file's text in C(before) and C(after). Both are empty if nothing changed.
  returned: success
  type: dict
backup_file:
  description: The path of the backup.
  returned: when one was made
  type: str
"""

from ansible.module_utils.basic import AnsibleModule

from ..module_utils._jobs.gettytab import JOB
from ..module_utils._jobs.module import run_module


def main() -> None:
    run_module(AnsibleModule(**JOB.arguments, supports_check_mode=True), JOB)


if __name__ == "__main__":
    main()
