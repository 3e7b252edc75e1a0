# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What util-linux's agetty runs, from its options."""

from __future__ import annotations

import getopt
import re

from .access import Access, Context, unknown
from .programs import follow

_SHORT = "8a:cC:d:Ef:hH:iI:Jl:LmnNo:pP:r:Rst:Uw"
_LONG = (
    "8bits autologin= noreset chdir= delay= remote issue-file= show-issue flow-control host= noissue init-string= "
    "noclear login-program= local-line extract-baud skip-login nonewline login-options= login-pause nice= chroot= "
    "hangup keep-baud timeout= detect-case wait-cr nohints nohostname long-hostname erase-chars= kill-chars="
)
_TYPED_NAME = "(any name)"


def agetty(argv: list[str], context: Context) -> Access:
    # The argument of -L is optional, which getopt cannot express.
    words = [re.sub(r"^(-L|--loc[a-z-]*)=?(?:auto|always|never)$", r"\1", word) for word in argv[1:]]
    try:
        pairs, _operands = getopt.gnu_getopt(words, _SHORT, _LONG.split())
    except getopt.GetoptError as error:
        return unknown(argv[0], f"with options that were not understood ({error})")

    def last(*spellings: str) -> str | None:
        return next((value for option, value in reversed(pairs) if option in spellings), None)

    if last("-r", "--chroot") is not None:
        return unknown(argv[0], "in another root directory")
    user, login_options = last("-a", "--autologin"), last("-o", "--login-options")
    name = user or ("" if last("-n", "--skip-login") is not None else _TYPED_NAME)
    if login_options is not None:
        arguments = login_options.replace("\\u", name.replace(" ", "\0")).split()
    else:
        arguments = ["-f", user] if user else ["--", name] if name else []
    arguments = [word.replace("\0", " ") for word in arguments]
    access = follow([last("-l", "--login-program") or "/bin/login", *arguments], context._replace(attached=True))
    return access._replace(user="") if access.user == _TYPED_NAME else access
