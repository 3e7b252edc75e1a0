# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Follow a command through env, shells and short scripts to the program that meets the user."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from .._base.errors import shown
from .access import BROKEN, GREETER, OPEN, PASSWORD, Access, Context, unknown

SHELLS = frozenset(("sh", "ash", "bash", "csh", "dash", "fish", "ksh", "ksh93", "mksh", "oksh", "tcsh", "zsh"))
GETTYS = ("getty", "uugetty")
# Programs that ask for a password. Their own configuration is not read.
_KNOWN = {
    **dict.fromkeys(("mgetty", "vgetty", "faxgetty"), PASSWORD),
    **dict.fromkeys(("xdm", "xenodm", "wdm", "kdm", "gdm", "gdm3", "lxdm", "lightdm", "sddm", "slim", "pcdm"), GREETER),
    **dict.fromkeys(("ly", "ly-dm", "ly_wrapper", "greetd", "emptty", "lemurs", "loginwindow"), GREETER),
    **dict.fromkeys(("X", "Xorg"), GREETER),  # what window= is for
}
# A name means something only where the system or its packages put it. People put a patched getty in /usr/local.
_BASE = r"(?:/usr)?/(?:s?bin|libexec)|"
_PACKAGES = _BASE + r"|/usr/(?:local|pkg|X11R[67])/(?:s?bin|libexec)|/System/.*"
_LOADS_CODE = r"(?:LD_\w+|PATH|ENV|BASH_ENV|IFS)="
_DEEPEST = 6
TURN_OFF = "Give it a getty, or turn it off."


def follow(argv: Sequence[str], context: Context) -> Access:
    directory, name = os.path.split(argv[0])
    arguments = list(argv[1:])
    context = context._replace(depth=context.depth + 1)
    if context.depth > _DEEPEST:
        return unknown(argv[0])
    if name in GETTYS:
        access = context.getty(list(argv), context)
    elif name == "agetty":
        from .agetty import agetty  # a BSD has none

        access = agetty(list(argv), context)
    elif name == "login":
        access = _login(arguments, context)
    elif name == "su":
        is_command = any(re.fullmatch("-[a-z]*c|--command.*", word) for word in arguments)
        access = unknown(argv[0]) if is_command else Access(OPEN, "runs su, which asks root for no password", TURN_OFF)
    elif name == "env":
        access = _env(arguments, context)
    elif name in SHELLS:
        from .shell import follow_shell  # few hosts need it

        access = follow_shell(argv[0], arguments, context)
    elif name in _KNOWN:
        access = Access(_KNOWN[name], f"runs {name}")
    else:
        from .shell import follow_script

        return follow_script(argv[0], arguments, context, needs_interpreter=True)
    places = _PACKAGES if name in _KNOWN or name in SHELLS else _BASE
    if access.kind in (PASSWORD, GREETER) and not re.fullmatch(places, directory):
        return unknown(argv[0], "which is not the system's own")._replace(getty=access.getty)
    return access


def loads_code(assignment: str) -> bool:
    """Whether setting this variable can make a known program run other code."""
    return bool(re.match(_LOADS_CODE, assignment))


def _login(arguments: list[str], context: Context) -> Access:
    options = arguments[: arguments.index("--")] if "--" in arguments else arguments
    if any(re.match("-[a-gi-zA-Z]*f", word) for word in options):
        names = [word for before, word in zip(["", *arguments], arguments) if word[:1] != "-" and before != "-h"]
        user = names[0] if names else ""
        why = f"logs {shown(user) if user else 'any user'} in without a password, through login -f"
        return Access(OPEN, why, TURN_OFF, user)
    if not context.attached:
        return Access(BROKEN, "runs login, which opens no terminal", TURN_OFF)
    return Access(PASSWORD)


def _env(arguments: list[str], context: Context) -> Access:
    position, is_plain = 0, True
    while position < len(arguments) and re.match(r"-|\w+=", word := arguments[position]):
        is_plain &= word in ("-", "--", "-i", "-u") or not (word[0] == "-" or loads_code(word))
        position += 2 if word == "-u" else 1
    access = follow(arguments[position:] or ["env"], context)
    return access if is_plain or access.kind == OPEN else unknown("env", "with settings that can change what runs")
