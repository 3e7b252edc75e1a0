# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a job asks of a stock host. A question that is not here only costs a further command."""

from __future__ import annotations

import posixpath
from collections.abc import Iterable

from ...module_utils._bsd.host import GETTYTAB, TTYS
from .command import Question, can_ask
from .machine import is_plain

BSDS = ("FreeBSD", "NetBSD", "OpenBSD")

_PATHS = """
    /etc /etc/group /etc/gettytab.db /etc/login.conf /etc/login.conf.db /etc/login.access /etc/pam.d /etc/pam.d/login
    /etc/pam.d/system /etc/ttyaction /etc/rc.local /etc/rc.conf /etc/rc.conf.local /etc/rc.conf.d /etc/sysctl.conf
    /usr/local/etc/rc.conf.d /usr/libexec/getty /usr/local/libexec/uucp/uucico /bin/sh /etc/diskless /dev
    /usr/local/opnsense /usr/local/sbin/opnsense-version /etc/platform /etc/version /data/freenas-v1.db /etc/prd.name
"""
_OWN_PATHS = {
    "FreeBSD": """
        /boot/defaults/loader.conf /boot/device.hints /boot/loader.conf /boot/loader.conf.local /boot/loader.conf.d
        /boot/config /boot.config /dev/ttyu0 /dev/ttyu1 /dev/ttyu2 /dev/ttyu3 /dev/xc0 /dev/rcons
        /dev/ttyv0 /dev/ttyv1 /dev/ttyv2 /dev/ttyv3 /dev/ttyv4 /dev/ttyv5 /dev/ttyv6 /dev/ttyv7
    """,
    "NetBSD": "/boot.cfg /rescue/sh /dev/constty /dev/console /dev/ttyE1 /dev/ttyE2 /dev/ttyE3",
}
_PROCESSES = ("ps -axww -o pid,ppid,pgid,tpgid,uid,tty,lstart,command", "fstat -f /dev")
_PROGRAMS = {
    "FreeBSD": (
        "sysctl -n security.jail.jailed",
        "sysctl -n kern.console",
        "sysctl -n debug.kdb.current",
        "sysctl -n kern.vt.kbd_debug",
        "sysctl -n hw.syscons.kbd_debug",
        "sysctl -n debug.kdb.break_to_debugger",
        "sysctl -n debug.kdb.alt_break_to_debugger",
    ),
    "NetBSD": ("sysctl kern.consdev", "sysctl -n ddb.fromconsole"),
}


def for_an_edit(system: str, path: str) -> list[Question]:
    """Enough to see that the file is already as a task wants it."""
    own = [TTYS, f"{TTYS}.amd64"] if system == "NetBSD" else [TTYS]
    beside = [GETTYTAB, f"{path}.db", _beside(path, "ttys")] if posixpath.basename(path) == "gettytab" else []
    jailed = [("run", *_PROGRAMS[system][0].split())] if system == "FreeBSD" and path == TTYS else []
    return [*_about([path, *own, *beside]), *jailed]


def for_an_audit(system: str, path: str) -> list[Question]:
    files = [_beside(path, "ttys") if posixpath.basename(path) == "gettytab" else path, _beside(path, "gettytab")]
    folder = posixpath.dirname(path)
    found = [*for_an_edit(system, path), *_about([*files, folder, f"{files[1]}.db", "/usr/libexec/getty"])]
    found += _about([_beside(path, "master.passwd")], "passwords")
    if system != "Linux":
        found += _about([*files, folder], "acl")
    if system in _OWN_PATHS and folder == "/etc":
        found += _about([*_PATHS.split(), *_OWN_PATHS[system].split()])
        found += _about(["/etc/rc.conf.d", "/boot/loader.conf.d", "/dev"], "names")
        found += [("accounts",), *(("run", *each.split()) for each in (*_PROGRAMS[system], *_PROCESSES))]
    return list(dict.fromkeys(found))


def _beside(path: str, name: str) -> str:
    return posixpath.join(posixpath.dirname(path), name)


def _about(paths: Iterable[str], function: str = "path") -> list[Question]:
    return [(function, path) for path in dict.fromkeys(paths) if is_plain(path) and can_ask((path,))]
