"""Try to get in at a terminal of this host, as a person would, and print what came of it.

open      a shell, and no password was asked
admitted  a shell, after the password
refused   a prompt, and no shell
silent    no prompt
"""

from __future__ import annotations

import argparse
import os
import re
import select
import signal
import socket
import subprocess
import sys
import termios
import time
import tty

LINUX_KEYBOARDS = "/run/keyboards"
ESCAPES = r"\x1b(?:\[[0-9;?!]*[A-Za-z]|[\]P].*?(?:\x07|\x1b\\)|c)"


def far_end(name):
    if name.startswith("nmdm"):  # FreeBSD's null modem has the ends A and B
        end = os.open(f"/dev/{name[:-1]}B", os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)
        tty.setraw(end, termios.TCSANOW)
        return end
    with socket.socket(socket.AF_UNIX) as keyboards:
        keyboards.connect(LINUX_KEYBOARDS)
        keyboards.sendall(name.encode())
        return socket.recv_fds(keyboards, 1, 1)[1][0]


def hold(end):
    """Keep a null modem's far end raw. It echoes when newly opened, and two ends that echo hang the kernel."""
    if os.fork() == 0:
        os.setsid()
        os.closerange(0, end)
        signal.pause()


def listen(end, seconds):
    """What comes within that time, up to a short pause."""
    heard, deadline = b"", time.monotonic() + seconds
    while time.monotonic() < deadline and select.select([end], [], [], 0.3 if heard else seconds)[0]:
        try:
            heard += os.read(end, 4096)
        except OSError:  # nothing has the terminal open
            time.sleep(0.1)
    text = re.sub(ESCAPES, "", bytes(byte & 0x7F for byte in heard).decode())  # getty may add parity
    print(text, end="", file=sys.stderr)
    return text


def knock(end, user, password, patience, leave_at):
    typed, screen, deadline = set(), "", time.monotonic() + patience
    while time.monotonic() < deadline:
        heard = listen(end, 2)
        screen += heard
        if re.search(r"uid-\d+", screen):
            if leave_at != "shell":
                os.write(end, b"exit\r")
                listen(end, 1)
            return "admitted" if password in typed else "open"
        if re.search("account is locked|Authentication failure", screen) or (typed and "Login incorrect" in screen):
            return "refused"
        if re.search(r"(?<!Last )login: $", screen):
            answer = user
        elif re.search(r"[Pp]assword(?: for .*\s.*)?: ?$", screen):
            if leave_at == "password":
                break
            answer = password
        elif re.search(r"[#$] $", screen):
            answer = "echo uid-$(id -u)"
        elif not heard and (not typed or "Press Enter" in screen):
            answer = ""
        else:
            continue
        os.write(end, f"{answer}\r".encode())
        typed, screen = typed | {answer} - {""}, ""
    return "refused" if typed else "silent"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("terminal")
    for name in ("user", "password"):
        parser.add_argument(name, nargs="?")
    parser.add_argument("--hold", action="store_true", help="only keep the far end open, until killed")
    parser.add_argument("--start", default="true", help="a command that starts the terminal's program afresh")
    parser.add_argument("--patience", type=int, default=30, help="seconds")
    parser.add_argument("--leave-at", choices=["password", "shell"], help="walk away there")
    parser.add_argument("--send-break", action="store_true", help="make a BSD's getty move on to its next class")
    parser.add_argument("--blind", action="store_true", help="type a command without waiting for a prompt")
    given = parser.parse_args()
    end = far_end(given.terminal)
    if given.hold:
        hold(end)
        return
    listen(end, 0.3)  # what an earlier program has left
    subprocess.run(given.start, shell=True, check=False, stdout=sys.stderr)
    if given.send_break:
        os.write(end, b"\0")
    if given.blind:
        os.write(end, b"echo uid-$(id -u)\n")
    print(knock(end, given.user, given.password, given.patience, given.leave_at))
    termios.tcflush(end, termios.TCOFLUSH)  # or FreeBSD's close() waits for someone to read it


if __name__ == "__main__":
    main()
