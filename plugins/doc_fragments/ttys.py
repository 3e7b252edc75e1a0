# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)

from __future__ import annotations


class ModuleDocFragment:
    DOCUMENTATION = r"""
options:
  dialect:
    description:
      - The system whose rules to read the file by.
      - V(auto) uses the host's system for C(/etc/ttys) on a BSD or macOS, and guesses from the content for any other
        file. Name the dialect when you know it.
      - V(freebsd) is FreeBSD 9.3 and later with its derivatives, and V(freebsd9) is what came before.
        V(netbsd) includes MINIX 3. V(glibc) is Linux, GNU Hurd and plain 4.4BSD.
    type: str
    default: auto
    choices: [auto, dragonfly, freebsd, freebsd9, glibc, macos, netbsd, openbsd]
notes:
  - A file of more than 4 MiB, or of more than 100,000 entries after ranges, is refused.
    So are UTF-16, UTF-32, binary content and password files.
  - A line that the system would misread gets a warning with its line number.
    In results, a byte that is not UTF-8 is given as its Latin-1 character.
"""

    ROOTDIR = r"""
options:
  rootdir:
    description:
      - The folder in which another system is mounted or staged. The task works on that image, which needs no Python.
      - Paths are those of the image, so C(/etc/ttys) is the image's file. Links and C(..) stay inside the folder,
        no program of the image runs, and nothing is signalled.
      - The system is recognised from the image's files. O(dialect) overrides that.
    type: path
    version_added: 1.2.0
notes:
  - The task first looks at the host with one shell command. It runs Python there only if something must change, or if
    the shell's answers leave a doubt. Set the variable C(ttys_snapshot) to V(false) to run the module every time.
"""

    PATH = r"""
options:
  path:
    description:
      - The file on the managed host.
      - The default is the file that the host's C library opens. That is C(/etc/ttys),
        or on NetBSD C(/etc/ttys.MACHINE) where that exists.
    type: path
requirements:
  - Python 3.8 or later on the managed host, unless the task has nothing to change (see the notes)
"""

    STRICT = r"""
options:
  strict:
    description: Fail on a syntax finding instead of warning about it.
    type: bool
    default: false
"""

    WRITE = r"""
options:
  backup:
    description: Put a copy of the old file beside it before changing it.
    type: bool
    default: false
  unsafe_writes:
    description: Write in place where a rename is impossible, as on a bind mount. A crash can then damage the file.
    type: bool
    default: false
  reload:
    description:
      - Put the change into effect on a running BSD. As needed, this sends SIGHUP to C(init), runs C(ttyflags), and
        restarts the gettys that wait with an old class or command. It does nothing in a jail, or for a copy of the
        file.
      - A reload hangs up sessions on lines that were turned off or removed.
        FreeBSD also hangs up those whose command, type or window changed.
    type: bool
    default: true
  allow_lockout:
    description: Allow a change after which nobody could log in at any terminal, where someone could before.
    type: bool
    default: false
"""
