#!/usr/bin/python
# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations

DOCUMENTATION = r"""
module: serial_console
short_description: Put a BSD's console on a serial port
version_added: 1.2.0
author: ttyctl.unix maintainers (!UNKNOWN)
description:
  - Sets the boot loader and the port's login together, on FreeBSD, NetBSD and OpenBSD. On another system it fails.
  - It changes C(ttys), C(gettytab) if a class for the speed is missing, and the loader's file. That is FreeBSD's
    C(loader.conf) (or a file that overrides it), OpenBSD's C(/etc/boot.conf), or NetBSD's C(/boot.cfg).
  - Other settings and comments stay. A setting that would keep the console off the port is changed. The task fails if
    it cannot change such a setting, or if the port has no hardware. Every file is checked before any is written.
  - On a machine that is not amd64 or i386 the firmware picks the console. The login is set there, with a warning, and
    a C(set tty) in OpenBSD's C(boot.conf) is corrected.
extends_documentation_fragment:
  - ttyctl.unix.ttys
  - ttyctl.unix.ttys.rootdir
  - ttyctl.unix.ttys.write
attributes:
  check_mode:
    description: Predicts the result without writing anything.
    support: full
  diff_mode:
    description: Shows the lines that change in each file.
    support: full
options:
  port:
    description: The serial port's number. COM1 is V(0).
    type: int
    default: 0
  speed:
    description: The speed in baud.
    type: int
    default: 115200
  state:
    description: V(absent) puts the console back on the screen and turns the port's login off. It must not be the last.
    type: str
    default: present
    choices: [present, absent]
  screen:
    description: On FreeBSD, keep the screen as a second console.
    type: bool
    default: true
  primary:
    description:
      - On FreeBSD with O(screen), which of the two consoles gets the output of C(rc) and single-user mode.
      - The other systems have one console, so V(screen) fails there.
    type: str
    default: serial
    choices: [serial, screen]
    version_added: 1.3.0
  firmware:
    description:
      - What an image of FreeBSD will boot by, which decides the loader's driver for the screen.
      - With V(auto) a running host is asked, and an image keeps the drivers that its files name.
    type: str
    default: auto
    choices: [auto, bios, uefi]
    version_added: 1.3.0
  type:
    description: The terminal type. Without it the line keeps its own, and V(unknown) becomes V(vt220).
    type: str
  secure:
    description: Whether root may log in on the port. Without it the line keeps what it has.
    type: bool
requirements:
  - Python 3.8 or later on the managed host, unless the task has nothing to change (see the notes)
seealso:
  - module: ttyctl.unix.ttys
"""

EXAMPLES = r"""
- name: Use the first serial port as the console
  ttyctl.unix.serial_console:
    speed: 115200

- name: Add a serial console, and keep single-user mode on the screen
  ttyctl.unix.serial_console:
    primary: screen

- name: Give an image a console on COM2, where root may not log in
  ttyctl.unix.serial_console:
    rootdir: /mnt/image
    port: 1
    secure: false
"""

RETURN = r"""
files:
  description: The paths of the files that changed, or in check mode would change.
  returned: success
  type: list
  elements: str
  sample: [/etc/ttys, /boot/loader.conf]
reboot_required:
  description: Whether this task changed the loader's file of a running host, which takes effect at the next boot.
  returned: success
  type: bool
written:
  description: Whether a file was written. Unlike C(changed), this is never true in check mode.
  returned: success
  type: bool
reloaded:
  description: Whether C(init) was told, or a waiting C(getty) restarted.
  returned: success
  type: bool
dialect:
  description: The dialect that the ttys file was read as.
  returned: success
  type: str
backup_files:
  description: The paths of the backups that were made.
  returned: success
  type: list
  elements: str
"""

from ansible.module_utils.basic import AnsibleModule

from ..module_utils._jobs.module import run_module
from ..module_utils._jobs.serial_console import JOB


def main() -> None:
    run_module(AnsibleModule(**JOB.arguments, supports_check_mode=True), JOB)


if __name__ == "__main__":
    main()
