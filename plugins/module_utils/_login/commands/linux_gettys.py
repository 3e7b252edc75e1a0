# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What agetty, mingetty and kmscon run, from their options."""

from __future__ import annotations

import getopt
import re
from collections.abc import Sequence

from ..access import Access, CommandContext, unknown

_AGETTY_SHORT = "8a:cC:d:Ef:hH:iI:Jl:LmnNo:pP:r:Rst:Uw"
_AGETTY_LONG = (
    "8bits autologin= noreset chdir= delay= remote issue-file= show-issue flow-control host= noissue init-string= "
    "noclear login-program= local-line extract-baud skip-login nonewline login-options= login-pause nice= chroot= "
    "hangup keep-baud timeout= detect-case wait-cr nohints nohostname long-hostname erase-chars= kill-chars="
)
_MINGETTY_LONG = (
    "noclear nonewline noissue nohangup nohostname long-hostname loginpause loginprog= nice= delay= chdir= chroot= "
    "autologin="
)
_TYPED_NAME = "(any name)"


def agetty(argv: list[str], context: CommandContext) -> Access:
    # The argument of -L is optional, which getopt cannot express.
    words = [re.sub(r"^(-L|--loc[a-z-]*)=?(?:auto|always|never)$", r"\1", word) for word in argv[1:]]
    try:
        options = getopt.gnu_getopt(words, _AGETTY_SHORT, _AGETTY_LONG.split())[0]
    except getopt.GetoptError as error:
        return unknown(argv[0], f"with options that were not understood ({error})")
    if _last(options, "-r", "--chroot") is not None:
        return unknown(argv[0], "in another root directory")
    user, login_options = _last(options, "-a", "--autologin"), _last(options, "-o", "--login-options")
    name = user or ("" if _last(options, "-n", "--skip-login") is not None else _TYPED_NAME)
    if login_options is not None:
        arguments = [word.replace("\\u", name) for word in login_options.split()]
    elif user:
        arguments = ["-f", user]
    else:
        arguments = ["--", name] if name else []
    program = _last(options, "-l", "--login-program") or "/bin/login"
    access = context.follow([program, *filter(None, arguments)], attached=True)
    return access._replace(user="") if access.user == _TYPED_NAME else access


def mingetty(argv: list[str], context: CommandContext) -> Access:
    try:
        options = getopt.gnu_getopt(argv[1:], "a:d:l:n:pr:w:", _MINGETTY_LONG.split())[0]
    except getopt.GetoptError as error:
        return unknown(argv[0], f"with options that were not understood ({error})")
    if _last(options, "-r", "--chroot") is not None:
        return unknown(argv[0], "in another root directory")
    user = _last(options, "-a", "--autologin")
    program = _last(options, "-l", "--loginprog") or "/bin/login"
    return context.follow([program, *(["-f", user] if user else ["--", _TYPED_NAME])], attached=True)


def kmscon(argv: list[str], context: CommandContext) -> Access:
    """With --login, what follows -- is the command. Without it, kmscon's file may name one."""
    if {"-l", "--login"}.isdisjoint(argv) or "--" not in argv[:-1]:
        return context.greeters["kmscon"]
    return context.follow(argv[argv.index("--") + 1 :], attached=True)


def _last(options: Sequence[tuple[str, str]], *spellings: str) -> str | None:
    return next((value for option, value in reversed(options) if option in spellings), None)
