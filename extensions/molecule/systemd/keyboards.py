"""Give a container terminals, and lend their far ends to tests/support/knock.py. It needs the right to mount."""

from __future__ import annotations

import os
import socket
import subprocess
from pathlib import Path

ends = {}
for name in ("console", "tty0", "tty1", "tty2", "tty3", "tty9", "ttyS1"):
    ends[name], terminal = os.openpty()
    Path("/dev", name).touch()
    # Under a link, login would see the name pts/N.
    subprocess.run(["mount", "--bind", os.ttyname(terminal), f"/dev/{name}"], check=True)

with socket.socket(socket.AF_UNIX) as server:
    server.bind("/run/keyboards")
    server.listen()
    while True:
        with server.accept()[0] as client:
            socket.send_fds(client, [b"."], [ends[client.recv(100).decode()]])
