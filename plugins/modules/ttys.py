#!/usr/bin/python
# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: ttys
short_description: Change entries in /etc/ttys
version_added: 1.0.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Changes which terminals get a login, and where root may use one.
  - Only the words that the task asks about change. If the line already means what the task asks, nothing is written.
    The new text is parsed again before it is written.
  - The file is replaced atomically and durably, under a lock, and C(init) is told when the change needs that.
  - The module warns of any problem that its change causes, and refuses a change after which nobody could log in.
extends_documentation_fragment:
  - ttyctl.unix.ttys
  - ttyctl.unix.ttys.path
  - ttyctl.unix.ttys.rootdir
  - ttyctl.unix.ttys.write
attributes:
  check_mode:
    description: Predicts the result without writing anything.
    support: full
    details: Where a real run could not write the file, check mode says so in a warning.
  diff_mode:
    description: Shows the lines that change.
    support: full
options:
  name: &name
    description:
      - The exact name of one entry. Letter case counts. V(/dev/ttyu0) also finds C(ttyu0).
        On macOS, give a range as the file has it, or one name from it.
      - A missing entry is created at the end if O(command) is given. A commented-out line does not count.
      - If several lines have this name, O(state=absent), O(state=off) and O(secure=false) apply to them all.
        Any other change needs O(tidy).
    type: str
  match: &match
    description:
      - Shell patterns over entry names, in place of O(name). They never create an entry, and may match none.
      - Patterns ignore lines that the system cannot read. Use O(name) for those.
    type: list
    elements: str
  exclude: &exclude
    description: Shell patterns of names to leave out of O(match).
    type: list
    elements: str
  state: &state
    description:
      - Whether C(init) runs the command. YAML's bare V(on) and V(off) work too.
      - V(present) keeps the current state. A new entry starts as V(off).
      - V(onifconsole) runs it if the terminal is a kernel console, and V(onifexists) if the device exists.
        Only FreeBSD has these two, and V(onifexists) only from release 11.
      - V(absent) removes the line, and is also ok if the file is missing.
    type: str
    default: present
    choices: [present, "on", "off", onifconsole, onifexists, absent]
  command: &command
    description: The second column, which is the program that C(init) runs, with its arguments. No shell runs.
    type: str
    aliases: [getty]
  type: &type
    description: The third column, which is the terminal type. A new entry gets V(unknown).
    type: str
  secure: &secure
    description:
      - Whether root may log in. On C(console), V(false) also makes single-user mode ask for root's password.
      - V(false) turns the word C(secure) into C(insecure) on FreeBSD and DragonFly, and removes it elsewhere.
    type: bool
  flags: &flags
    description:
      - Replaces all flags. That includes V(secure), so list it here to keep it, or set O(secure).
      - FreeBSD has V(dialup) and V(network), and DragonFly adds V(ifconsole) and V(ifexists).
        OpenBSD has V(local), V(rtscts), V(softcar) and V(mdmbuf), and NetBSD adds V(dtrcts).
      - The types V(dialup) and V(network) also set the flag of that name. To remove such a flag, change O(type).
    type: list
    elements: str
  add_flags: &add_flags
    description: Flags to add. Here and in O(flags), V(insecure) means O(secure=false). Not together with O(flags).
    type: list
    elements: str
  remove_flags: &remove_flags
    description: Flags to remove. Not together with O(flags).
    type: list
    elements: str
  window: &window
    description:
      - A command, such as an X server, that C(init) starts as root before O(command). The empty string removes it.
    type: str
  group: &group
    description:
      - The tty group, in letters and digits. FreeBSD and DragonFly only. The empty string removes it.
      - C(ttys.allow) and C(ttys.deny) in C(/etc/login.conf) say which login classes may use a group. A change that
        shuts someone out gets a warning, and one that shuts everyone out of every terminal is refused.
      - This is never the file's Unix group.
    type: str
  options: &options
    description:
      - The other C(key=value) words. NetBSD has C(class), and macOS C(onerror), C(onoption) and C(slot).
      - The empty string as a value removes the word.
    type: dict
  comment: &comment
    description: The comment at the end of the line. The empty string removes it.
    type: str
  tidy: &tidy
    description:
      - Clean up each selected entry. This removes words that the system ignores, duplicate lines and CRs.
        The entry keeps its meaning, apart from what the task sets.
      - The task fails if duplicate lines disagree about something that it does not set. It also fails if a line that
        the system could not read would now give a login or admit root. The message says which options to add.
    type: bool
    version_added: 1.1.0
  entries:
    description:
      - Several changes, applied in order with one write and one reload. They succeed or fail together.
      - An item takes the options from O(name) to O(tidy), which cannot then be given beside O(entries).
      - An item may also be an entry as P(ttyctl.unix.ttys#lookup), P(ttyctl.unix.from_ttys#filter) and
        M(ttyctl.unix.ttys_info) return it. Giving a file its own entries changes nothing.
        An option that is null keeps the current value.
      - The patterns of earlier items also apply to an entry that a later item creates, so a second run changes nothing.
    type: list
    elements: dict
    suboptions:
      name: *name
      match: *match
      exclude: *exclude
      state: *state
      command: *command
      type: *type
      secure: *secure
      flags: *flags
      add_flags: *add_flags
      remove_flags: *remove_flags
      window: *window
      group: *group
      options: *options
      comment: *comment
      tidy: *tidy
      enabled:
        description: Part of a returned entry. It sets nothing, and must agree with O(entries[].state).
        type: bool
        version_added: 1.3.0
      line:
        description: Part of a returned entry. It is ignored.
        type: int
        version_added: 1.3.0
  create:
    description: Make the file, with mode 0644, if it is missing and the task adds an entry.
    type: bool
    default: false
seealso:
  - module: ttyctl.unix.ttys_info
  - module: ttyctl.unix.gettytab
"""

EXAMPLES = r"""
- name: Set a line's state, flags and group (ttys.allow and ttys.deny in login.conf say who may use the group)
  ttyctl.unix.ttys:
    name: ttyu1
    state: onifexists
    flags: [dialup]
    group: modem

- name: Start an X server before the line's command
  ttyctl.unix.ttys:
    name: ttyv8
    window: /usr/local/bin/X :0

- name: Enable a serial console and set its speed
  ttyctl.unix.ttys:
    name: ttyu0
    command: /usr/libexec/getty 3wire.115200
    type: vt100
    state: onifconsole

- name: Mark the console insecure, so that single-user mode asks for root's password
  ttyctl.unix.ttys:
    name: console
    secure: false

- name: Turn off spare virtual terminals
  ttyctl.unix.ttys:
    match: ["ttyv*"]
    exclude: [ttyv0, ttyv1]
    state: "off"

- name: Log in automatically on the first virtual terminal (the class al.Pc in gettytab names the user)
  ttyctl.unix.ttys:
    name: ttyv0
    command: /usr/libexec/getty al.Pc

- name: Start a display manager, which brings its own X server
  ttyctl.unix.ttys:
    name: ttyv8
    command: /usr/local/bin/xdm -nodaemon
    window: ""
    state: "on"

- name: Let root log in on ttyv0 alone, with one write and a backup
  ttyctl.unix.ttys:
    entries:
      - {match: ["*"], secure: false}
      - {name: ttyv0, secure: true}
    backup: true

- name: Add a line without modem control to a mounted OpenBSD image
  ttyctl.unix.ttys:
    path: /mnt/etc/ttys
    dialect: openbsd
    name: ttyU0
    command: /usr/libexec/getty std.115200
    type: vt220
    state: "on"
    add_flags: [local]
"""

RETURN = r"""
dialect:
  description: The dialect that the file was read as.
  returned: success
  type: str
  sample: freebsd
entries:
  description: The selected entries as they are afterwards, in the form of RV(ttyctl.unix.ttys_info#module:entries).
  returned: success
  type: list
  elements: dict
findings:
  description: The file's syntax findings afterwards, in the form of RV(ttyctl.unix.ttys_info#module:findings).
  returned: success
  type: list
  elements: dict
reloaded:
  description: Whether C(init) was signalled or C(ttyflags) was run.
  returned: success
  type: bool
written:
  description: Whether the file was written. Unlike C(changed), this is never true in check mode.
  returned: success
  type: bool
diff:
  description: The file's text in C(before) and C(after). Both are empty if nothing changed.
  returned: success
  type: dict
backup_file:
  description: The path of the backup.
  returned: when one was made
  type: str
  sample: /etc/ttys.4711.2026-01-31@12:00:00~
"""

from ansible.module_utils.basic import AnsibleModule

from ..module_utils._jobs.module import run_module
from ..module_utils._jobs.ttys import JOB


def main() -> None:
    run_module(AnsibleModule(**JOB.arguments, supports_check_mode=True), JOB)


if __name__ == "__main__":
    main()
