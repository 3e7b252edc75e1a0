"""The readers of a host's other files. Any input gives an answer or a TtysError, and soon."""

from __future__ import annotations

from contextlib import suppress

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._base.text import readable
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.audit import audit
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import identify
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.systemd import unit_files
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.systemd.conditions import has_false_condition
from ansible_collections.ttyctl.unix.plugins.module_utils._login.accounts import Account, Accounts
from ansible_collections.ttyctl.unix.plugins.module_utils._login.commands.program_files import UNSEEN
from ansible_collections.ttyctl.unix.plugins.module_utils._login.pam.files import read_stack
from ansible_collections.ttyctl.unix.plugins.module_utils._login.rules import LoginRules, LoginTty, pam_findings
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.interface import Identity, Status
from support.recording import Replay

GETTY = b'ttyv0 "/usr/libexec/getty Pc" xterm on secure group=a\nttyv1 /opt/script xterm on\n'
# Each file's sound text, which the fuzzer adds to.
COMMON = {
    "/etc/ttys": b"console none unknown off\n" + GETTY,
    "/etc/gettytab": b"default:np:\nPc:ht:\n",
    "/etc/master.passwd": b"root:$2a$04$xxxxxxxxxxxxx:0:0::0:0::/:/bin/sh\n",
    "/etc/group": b"wheel:*:0:root\n",
    "/etc/rc.local": b"env A=1 sh -c 'daemon /opt/script </dev/ttyv1' &\n",
    "/opt/script": b'#!/bin/sh\nc=Pc\nexec /usr/libexec/getty $c "$1"\n',
    "/etc/rc.conf": b'gdm_enable="YES"\nlightdm_enable=YES\n',
    "/etc/gdm/custom.conf": b"[daemon]\nAutomaticLogin=a\n",
    "/etc/login.conf": b"default:ttys.deny=b,c:auth=passwd:\nroot:tc=default:\n",
    "/etc/login.conf.db": b"\0\6\x15\x61\0\0\0\2\0\0\4\xd2\0\0\0\x40" + bytes(256),
    "/etc/login.access": b"-:ALL EXCEPT root:LOCAL\n",
    "/etc/pam.d/login": b"auth required pam_unix.so\naccount required pam_login_access.so\naccount include other\n",
    "/etc/pam.d/other": b"account required pam_unix.so\n",
}
OWN = {
    "FreeBSD": {"/boot/loader.conf": b'console="comconsole"\ninit_path="/a"\n', "/boot.config": b"-h -S9600\n"},
    "NetBSD": {"/boot.cfg": b"menu=a:boot\nconsdev=com0,9600\n", "/etc/ttyaction": b"tty* getty echo $TTY\n"},
    "OpenBSD": {"/etc/boot.conf": b"stty com0 9600\nset tty com0\n", "/etc/sysctl.conf": b"ddb.console=0\n"},
}
UNIT = b"[Unit]\nConditionPathExists=!/a\n[Service]\nEnvironment='A=1 2'\nExecStart=-/bin/a $A \"%I\\x41\"\n"
LINUX_PAM = b"auth [success=1 default=ignore] pam_succeed_if.so uid < 5\nauth substack common\n@include common\n"


class Files(Replay):
    """An image that is held in memory."""

    rootdir = "/image"

    def __init__(self, system, files):
        super().__init__({})
        self.system, self.files = system, files

    def identity(self):
        return Identity(self.system, "14", "amd64", 0, 2)

    def read(self, path, most):
        return self.files[path][:most] if path in self.files else None

    def stat(self, path):
        return Status("file", 0o755, 0, len(self.files[path]), 0, 0) if path in self.files else None

    def names_in(self, directory):
        return []

    def resolve(self, path):
        return path

    def acl_lets_others_write(self, path):
        return False


def check_bsd(pick, mutated):
    system = pick(list(OWN))
    files = {**COMMON, **OWN[system], **dict.fromkeys(("/bin/sh", "/usr/libexec/getty"), b"\0")}
    path = pick([*COMMON, *OWN[system]])
    files[path] = mutated(files[path])
    with suppress(TtysError):
        audit(identify(Files(system, files)), "/etc/ttys", "auto")


def check_unit(_pick, mutated):
    text = readable(mutated(UNIT))
    service = unit_files.read_section([text], "Service")
    list(unit_files.commands(service.get("ExecStart", []), "tty1", unit_files.read_environment_file(text)))
    has_false_condition(Files("Linux", {}), [text], "tty1")


def check_linux_pam(_pick, mutated):
    files = {"/etc/pam.d/login": "auth include other\n", "/etc/pam.d/other": readable(mutated(LINUX_PAM))}
    files["/etc/pam.d/common"] = "auth required pam_unix.so\n"
    with suppress(TtysError):
        login_rules = LoginRules(Accounts((Account("root", 0, "set"),)), read_stack("linux", files.get), UNSEEN)
        list(pam_findings(login_rules, [LoginTty("tty1", is_listed=True)]))


CHECKS = [check_bsd, check_bsd, check_bsd, check_unit, check_linux_pam]
