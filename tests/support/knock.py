"""Try to get in at a terminal, as a person would, and print what came of it.

open      a shell, and no password was asked
admitted  a shell, after the password
refused   the system said no, or asked for a name again
debugger  the kernel's debugger
silent    no prompt
unclear   none of these could be told
"""

from __future__ import annotations

import argparse
import fcntl
import os
import re
import select
import socket
import subprocess
import sys
import termios
import time
from contextlib import suppress

LINUX_KEYBOARDS = "/run/keyboards"
ESCAPES = r"\x1b(?:\[[0-9;?!]*[A-Za-z]|[\]P].*?(?:\x07|\x1b\\)|c)"
TELNET_COMMAND, TELNET_BREAK = rb"(?s)\xff[\xfb-\xfe].", b"\xff\xf3"
# Every shell drops the quotes, and the terminal's echo keeps them.
PROBE, PROOF = "echo kno''ck-in", "knock-in"
# syslogd writes to the console, also right behind a prompt.
LOG_MESSAGE = r"[A-Z][a-z]{2} [ \d]\d \d\d:\d\d:\d\d \S+ \S+: .*\n\r?"
REFUSAL = r"Login incorrect|account is (?:locked|currently not)|Authentication failure|Permission denied|login refused"


class Line:
    """A serial port behind a telnet server, or the far end of a container's terminal."""

    def __init__(self, where):
        if "/" in where or ":" in where:
            host, _colon, port = where.rpartition(":")
            self.socket = socket.socket(socket.AF_UNIX if "/" in where else socket.AF_INET)
            self.socket.connect(where if "/" in where else (host, int(port)))
            self.end = self.socket.fileno()
        else:
            with socket.socket(socket.AF_UNIX) as keyboards:
                keyboards.connect(LINUX_KEYBOARDS)
                keyboards.sendall(where.encode())
                self.end = socket.recv_fds(keyboards, 1, 1)[1][0]

    def type(self, keys):
        for key in [keys] if keys == TELNET_BREAK else (bytes([byte]) for byte in keys):
            os.write(self.end, key)
            time.sleep(0.004)  # a loader or a debugger polls the port

    def listen(self, seconds):
        """What comes within that time, up to a short pause."""
        heard, deadline = b"", time.monotonic() + seconds
        while time.monotonic() < deadline and select.select([self.end], [], [], 0.3 if heard else seconds)[0]:
            try:
                heard += os.read(self.end, 4096)
            except OSError:  # nothing has the terminal open
                time.sleep(0.1)
        text = bytes(byte & 0x7F for byte in re.sub(TELNET_COMMAND, b"", heard)).decode()  # getty may add parity
        return re.sub(ESCAPES, "", text)


class Screen:
    """A virtual terminal of the Linux that this runs on."""

    def __init__(self, number):
        self.keyboard, self.display = f"/dev/tty{number}", f"/dev/vcs{number}"

    def type(self, keys):
        end = os.open(self.keyboard, os.O_RDWR | os.O_NOCTTY)  # anew each time, because login revokes it
        with suppress(OSError):
            for byte in keys:
                fcntl.ioctl(end, termios.TIOCSTI, bytes([byte]))
        os.close(end)

    def listen(self, seconds):
        time.sleep(seconds)
        with suppress(OSError), open(self.display, "r+b", buffering=0) as display:
            cells = display.read()
            display.seek(0)
            display.write(b" " * len(cells))  # so that the next look shows only what is new
            return " ".join(cells.decode("latin-1").split())
        return ""


def knock(terminal, user, password, patience, leave_at, say, screen=""):
    typed, deadline = [], time.monotonic() + patience
    while time.monotonic() < deadline:
        heard = terminal.listen(1.5)
        say(heard)
        screen = re.sub(LOG_MESSAGE, "", screen + heard)
        asks_name = re.search(r"(?<!Last l)ogin: ?$", screen)  # OpenBSD's port can lose getty's first byte
        if PROOF in screen:
            if leave_at != "shell":
                leave(terminal)
            return "admitted" if password in typed else "open"
        if re.search(r"(?m)^d?db(?:\{\d+\})?> $", screen):
            terminal.type(b"c\r")
            return "debugger"
        has_answered = user in typed or password in typed or "(automatic login)" in screen
        if re.search("account is locked", screen) or (has_answered and re.search(REFUSAL, screen)):
            return "refused"
        if asks_name:
            if password in typed:
                return "refused"
            answer = user
        elif re.search(r"[Pp]assword(?: for .*\s*.*)?: ?$", screen):
            if leave_at == "password":
                return "unclear"
            if password in typed:
                return "refused"  # as single-user mode does
            answer = password
        elif re.search(r"RETURN for \S+ ?$|Press Enter", screen) or not (heard or typed or screen.strip()):
            answer = ""
        elif re.search(r"[#$%>] ?$", screen) or (not heard and screen.strip() and not typed):
            answer = PROBE
        else:
            continue
        terminal.type(f"{answer}\r".encode())
        typed, screen = typed + [answer] * bool(answer), ""
    return "unclear" if typed or screen.strip() else "silent"


def leave(terminal):
    """Stay for the echo, since a telnet server drops the keys that the machine has not taken when we hang up."""
    terminal.type(b"exit\r")
    echo, deadline = "", time.monotonic() + 5
    while "exit" not in echo and time.monotonic() < deadline:
        echo += terminal.listen(0.5)


def wait_for(terminal, pattern, seconds, say):
    screen, deadline = "", time.monotonic() + seconds
    while not re.search(pattern, screen):
        if time.monotonic() > deadline:
            sys.exit(f"{pattern!r} did not appear.")
        heard = terminal.listen(0.3)
        say(heard)
        screen += heard
    return screen


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("terminal", help="a telnet server's HOST:PORT or socket, screenN, or a container's terminal")
    parser.add_argument("user", nargs="?", default="root")
    parser.add_argument("--password", help="the default is USER-secret")
    parser.add_argument("--start", default="true", help="a command that starts the terminal's program afresh")
    parser.add_argument("--patience", type=int, default=45, help="seconds")
    parser.add_argument("--leave-at", choices=["password", "shell"], help="walk away there")
    parser.add_argument("--next-class", action="store_true", help="make a BSD's getty move on, as a BREAK does")
    parser.add_argument("--send-break", action="store_true", help="send a real BREAK")
    parser.add_argument("--wait-for", default="", metavar="PATTERN", help="touch no key until it appears")
    given = parser.parse_args()

    def say(text):
        print(text, end="", file=sys.stderr)

    terminal = Screen(given.terminal[6:]) if given.terminal.startswith("screen") else Line(given.terminal)
    terminal.listen(0.2)  # what an earlier program has left
    subprocess.run(given.start, shell=True, check=False, stdout=sys.stderr)
    screen = wait_for(terminal, given.wait_for, 300, say)[-200:]
    terminal.type(TELNET_BREAK if given.send_break else b"\0" * given.next_class)
    password = given.password or f"{given.user}-secret"
    print(knock(terminal, given.user, password, given.patience, given.leave_at, say, screen))


if __name__ == "__main__":
    main()
