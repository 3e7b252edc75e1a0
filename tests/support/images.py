"""Small images of the three BSDs, for rootdir."""

from __future__ import annotations

import json
import os

from support.files import as_bytes
from support.modules import run

PROGRAM = "\0ELF"
HASHES = {"freebsd": "$6$salt$" + "a" * 86, "netbsd": "$2a$04$" + "a" * 53, "openbsd": "$2b$04$" + "a" * 53}
PAM = {
    "etc/pam.d/login": "auth include system\naccount requisite pam_securetty.so\naccount include system\n",
    "etc/pam.d/system": "auth required pam_unix.so nullok\naccount required pam_unix.so\n",
}
_COMMON = {
    **dict.fromkeys(["usr/libexec/getty", "usr/bin/login", "bin/sh"], PROGRAM),
    "etc/gettytab": "default:np:\nPc:ht:\nal.Pc:al=root:tc=Pc:\nstd.9600:sp#9600:\n3wire:nc:sp#0:\n",
}
SYSTEMS = {
    "freebsd": {
        **PAM,
        "bin/freebsd-version": '#!/bin/sh\nUSERLAND_VERSION="14.3-RELEASE"\n',
        "boot/loader.conf": "",
        "etc/ttys": (
            'console none unknown off insecure\nttyv0 "/usr/libexec/getty Pc" xterm onifexists secure\n'
            'ttyu0 "/usr/libexec/getty 3wire" vt100 onifconsole secure\n'
        ),
    },
    "netbsd": {
        **PAM,
        "netbsd": PROGRAM,
        "etc/release": "NetBSD 10.1/amd64\n",
        "etc/sysctl.conf": "ddb.fromconsole=0\n",
        "etc/ttys": (
            'console "/usr/libexec/getty Pc" vt100 off\nconstty "/usr/libexec/getty Pc" vt100 on secure\n'
            'tty00 "/usr/libexec/getty std.9600" unknown off\n'
        ),
    },
    "openbsd": {
        "bsd": PROGRAM,
        "etc/ttys": (
            'console "/usr/libexec/getty std.9600" vt220 off\nttyC0 "/usr/libexec/getty std.9600" vt220 on secure\n'
            'tty00 "/usr/libexec/getty std.9600" unknown off\n'
        ),
    },
}


def account(name, hashed, uid=0, shell="/bin/sh"):
    return f"{name}:{hashed}:{uid}:{uid}::0:0::/:{shell}\n"


def lay_out(root, files):
    """A text that starts like a program is executable, and None leaves a file out."""
    for name, content in files.items():
        if content is not None:
            path = root / name.lstrip("/")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(as_bytes(content))
            path.chmod(0o755 if as_bytes(content).startswith((b"\0", b"#!", b"\x7fELF")) else 0o644)
    for directory, _folders, _files in os.walk(root):
        os.chmod(directory, 0o755)
    return root


def lay_out_case(case, root, outside):
    """Make the two folders of a case of trees.jsonl, and return the case with their paths filled in."""
    case = json.loads(json.dumps(case).replace("{root}", str(root)).replace("{outside}", str(outside)))
    lay_out(root, case["tree"])
    lay_out(outside, case.get("outside", {}))
    for name, target in case.get("links", {}).items():
        (root / name).symlink_to(target)
    return case


def snapshot(root):
    """Every file's content and mode, and every link's target."""
    paths = [os.path.join(directory, name) for directory, folders, files in os.walk(root) for name in folders + files]
    return {path: _state(path) for path in paths}


def _state(path):
    if os.path.islink(path):
        return os.readlink(path)
    if os.path.isdir(path):
        return os.stat(path).st_mode
    with open(path, "rb") as file:
        return file.read(), os.stat(path).st_mode


class Image:
    """A hardened system with some files replaced. A name that starts with + adds to the file."""

    def __init__(self, root, system="freebsd", files=()):
        tree = {**_COMMON, **SYSTEMS[system], "etc/master.passwd": account("root", HASHES[system])}
        for name, text in dict(files).items():
            tree[name.lstrip("+")] = tree.get(name[1:], "") + text if name.startswith("+") else text
        self.root = lay_out(root, tree)

    def __getitem__(self, name):
        return (self.root / name).read_bytes().decode()

    def run(self, module, **options):
        return run(module, options.pop("path", None), rootdir=str(self.root), **options)

    def role(self, **options):
        answer = self.run("_console_hardening", today="2026-06-15", **options)
        return {**answer, **answer.get("result", {})}

    def raised(self):
        """The ids of the findings above info."""
        return {finding["id"] for finding in self.run("ttys_info")["findings"] if finding["severity"] != "info"}
