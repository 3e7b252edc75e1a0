"""Boot a BSD's disk image under qemu, and run a command for which it is the scenarios' machine.

Root must be able to log in over SSH with an empty password, as on FreeBSD's BASIC-CI image. The image never changes.
"""

from __future__ import annotations

import argparse
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.host import SYSTEMS

QEMU = "qemu-system-x86_64"
BOOT_SECONDS = 900
# The shell ends qemu when its standard input closes, which even a SIGKILL of this process brings about.
UNTIL_INPUT_CLOSES = 'exec 3<&0; "$@" </dev/null & qemu=$!; (read -r _ <&3; kill $qemu 2>/dev/null) & wait $qemu'
SSH_OPTIONS = "-F /dev/null -o UserKnownHostsFile=/dev/null -o StrictHostKeyChecking=no -o LogLevel=ERROR"
PACKED = {b"\xfd7zXZ": "unxz", b"\x1f\x8b": "gunzip"}
FIND_PYTHON = "ls /usr/local/bin/python3 /usr/pkg/bin/python3 /usr/pkg/bin/python3.?? 2>/dev/null"


class Guest:
    def __init__(self, image, folder):
        self.image, self.folder, self.key = image, folder, folder / "key"
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", self.key], check=True)

    @contextmanager
    def running(self, has_network):
        command = ["sh", "-c", UNTIL_INPUT_CLOSES, "sh", QEMU, *self.qemu_options(has_network)]
        # In a session of its own, because Ctrl-C would end the shell and leave qemu.
        with subprocess.Popen(command, stdin=subprocess.PIPE, start_new_session=True) as qemu:
            self.wait_for_ssh(qemu)
            self.run("umask 077; mkdir -p ~/.ssh; cat >>~/.ssh/authorized_keys", Path(f"{self.key}.pub").read_text())
            yield

    def qemu_options(self, has_network):
        image, folder = (str(path).replace(",", ",,") for path in (self.image, self.folder))
        reach = "off" if has_network else "on"
        options = [
            *("-accel", "tcg", "-m", "1024"),  # emulation needs no rights, and runs on any machine
            *("-display", "none", "-vga", "std", "-device", "virtio-rng-pci"),
            *("-drive", f"file={image},if=virtio,snapshot=on"),
            *("-nic", f"user,model=virtio-net-pci,restrict={reach},hostfwd=tcp:127.0.0.1:{self.port}-:22"),
        ]
        for port in ("console", "serial"):
            device = f"socket,id={port},path={folder}/{port},server=on,wait=off,telnet=on,logfile={folder}/{port}.log"
            options += ["-chardev", device, "-serial", f"chardev:{port}"]
        return options

    def ssh(self, script, text=""):
        login = [*SSH_OPTIONS.split(), "-o", "BatchMode=yes", "-o", "ConnectTimeout=10", "-p", str(self.port)]
        command = ["ssh", *login, "-i", self.key, "root@127.0.0.1", f"/bin/sh -c '{script}'"]  # root's shell may be csh
        return subprocess.run(command, input=text, capture_output=True, text=True, check=False)

    def run(self, script, text=""):
        done = self.ssh(script, text)
        if done.returncode:
            sys.exit(f"In the guest, `{script}` failed:\n{done.stdout}{done.stderr}")
        return done.stdout.strip()

    def wait_for_ssh(self, qemu):
        deadline = time.monotonic() + BOOT_SECONDS
        while (tried := self.ssh("true")).returncode:
            if qemu.poll() is not None:
                sys.exit(f"{QEMU} has ended. Its message is above.")
            if "Permission denied" in tried.stderr:
                sys.exit("The image's sshd must admit root with an empty password. See docs/maintaining.md.")
            if time.monotonic() > deadline:
                console = (self.folder / "console.log").read_text(errors="replace")[-2000:]
                sys.exit(f"The guest gave no SSH within {BOOT_SECONDS} seconds. Its console ends with:\n{console}")
            time.sleep(1)

    def python(self):
        return self.ssh(FIND_PYTHON).stdout.partition("\n")[0]

    def install_python(self):
        system = self.run("uname -s")
        if system not in SYSTEMS or not SYSTEMS[system].install_python:
            sys.exit(f"The image holds {system}, and no Python. Give the image of a BSD.")
        self.run(f"PATH=$PATH:/usr/sbin:/usr/pkg/bin; {SYSTEMS[system].install_python}")

    def serve(self, command):
        variables = {
            **dict.fromkeys(("TTYCTL_BSD_HOST", "TTYCTL_BSD_MAY_CHANGE"), "127.0.0.1"),
            "TTYCTL_CONSOLE": str(self.folder / "console"),
            "TTYCTL_SERIAL": str(self.folder / "serial"),
            "TTYCTL_BSD_PYTHON": self.python(),
            "MOLECULE_EPHEMERAL_DIRECTORY": str(self.folder / "molecule"),  # what it remembers ends with the guest
            "ANSIBLE_REMOTE_USER": "root",
            "ANSIBLE_REMOTE_PORT": str(self.port),
            "ANSIBLE_PRIVATE_KEY_FILE": str(self.key),
            "ANSIBLE_SSH_COMMON_ARGS": SSH_OPTIONS,
            "ANSIBLE_TIMEOUT": "60",
        }
        return subprocess.call(command, env={**os.environ, **variables})


def check(image):
    if missing := [program for program in (QEMU, "ssh", "ssh-keygen") if not shutil.which(program)]:
        sys.exit(f"Booting an image needs {' and '.join(missing)}. Install that with your system's package manager.")
    if not image.is_file():
        sys.exit(f"There is no disk image {image}. Check TTYCTL_BSD_IMAGE.")
    with image.open("rb") as file:
        start = file.read(5)
    for magic, program in PACKED.items():
        if start.startswith(magic):
            sys.exit(f"{image} is compressed. Unpack it first, with {program}.")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("image", type=lambda path: Path(path).absolute())
    parser.add_argument("command", nargs=argparse.REMAINDER)
    given = parser.parse_args()
    check(given.image)
    with tempfile.TemporaryDirectory(prefix="ttyctl-") as folder:
        guest = Guest(given.image, Path(folder))
        print(f"Booting {given.image}", file=sys.stderr)
        with guest.running(has_network=False):
            if guest.python():
                return guest.serve(given.command)
        print("It has no Python. Booting it again, with a network, to install one", file=sys.stderr)
        with guest.running(has_network=True):
            guest.install_python()
            return guest.serve(given.command)


if __name__ == "__main__":
    try:
        sys.exit(main())
    except KeyboardInterrupt:
        sys.exit("Interrupted. The guest has ended.")
