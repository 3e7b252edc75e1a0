# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Shell text that runs for another purpose, such as rc.local, and may put a login on a terminal on the side."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator

from ..._base.errors import shown
from ..._base.findings import Finding
from ..access import Access, CommandContext, LoginKind, access_findings
from .shell import follow_commands
from .shell_text import ShellText

_STARTS_A_LOGIN = r"(?:^|[\s/])(?:\w*getty|openvt)(?:\s|$)"
_TERMINAL = r"\b(?:tty[A-Za-z]*[0-9]\w*|console|constty)\b"


def ways_in(text: str, context: CommandContext) -> Iterator[tuple[str, Access]]:
    """The commands that may be open, each with the terminal that it names, if it does."""
    for command, access in follow_commands(ShellText(text), context):
        program, words = posixpath.basename(command.argv[0]), " ".join(command.argv)
        if program == "su" and not command.is_attached(context.attached):
            continue  # it starts a service as another user
        starts_a_login = re.search(_STARTS_A_LOGIN, words) and program not in ("pkill", "killall")
        # Any other program that we do not know is a daemon, which is what such a script is for.
        if access.may_be_open and (access.kind is not LoginKind.UNKNOWN or starts_a_login):
            named = re.findall(_TERMINAL, words)
            yield named[-1] if named else "", access


def boot_script_findings(path: str, text: str, context: CommandContext) -> Iterator[Finding]:
    for terminal, access in ways_in(text, context):
        why = f"gets a command from {path} that {access.why}" if terminal else f"has a command that {access.why}"
        remedy = f"Take the command out of {shown(path)}, and end what it has started."
        yield from access_findings(access._replace(why=why, remedy=remedy), terminal or path)
