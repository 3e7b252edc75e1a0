# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Follow a command through wrappers, shells and short scripts to the program that meets the user."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Callable, Sequence

from ..._base.errors import shown
from ..access import TURN_OFF, Access, CommandContext, LoginKind, suspect, unchecked, unknown, worst
from ..known_programs import GETTYS, GREETERS, MODEM_GETTYS, SHELLS, WITHOUT_LOGIN, X_SERVERS, loads_code
from .linux_gettys import agetty, kmscon, mingetty
from .shell import follow_script, follow_shell

# A name means something only where the system or its packages put it. People put a patched getty in /usr/local.
_BASE = r"(?:/usr)?/(?:s?bin|libexec)|"
_PACKAGES = _BASE + r"|/usr/(?:local|local/kde4|pkg|X11R[67])/(?:s?bin|libexec)|/usr/lib(?:exec)?/kmscon|/System/.*"
_DEEPEST = 16
# Programs that run the rest of their arguments, each with its options that take a value.
_LAUNCHERS = {"daemon": "lmoPpRsTtu", "nohup": "", "setsid": "", "nice": "n", "openvt": "c"}


def follow(argv: Sequence[str], context: CommandContext) -> Access:
    directory, name = posixpath.split(argv[0])
    context = context._replace(depth=context.depth + 1)
    if context.depth > _DEEPEST:
        return unchecked(argv[0], f"more than {_DEEPEST} programs lead to it", "Start it more directly.")
    if name not in _READERS:
        return follow_script(argv[0], list(argv[1:]), context, needs_interpreter=True)
    access = _READERS[name](list(argv), context)
    is_packaged = name in (*GREETERS, *MODEM_GETTYS, *SHELLS, "kmscon")
    if (access.asks or name in WITHOUT_LOGIN) and not re.fullmatch(_PACKAGES if is_packaged else _BASE, directory):
        return unknown(argv[0], "which is not where the system or its packages put it")._replace(getty=access.getty)
    return access


def _login(argv: list[str], context: CommandContext) -> Access:
    arguments = argv[1:]
    options = arguments[: arguments.index("--")] if "--" in arguments else arguments
    if any(re.match("-[a-gi-zA-Z]*f", word) for word in options):
        names = [word for before, word in zip(argv, arguments) if word[:1] != "-" and before != "-h"]
        user = names[0] if names else ""
        why = f"logs {shown(user) if user else 'any user'} in without a password, through login -f"
        return Access(LoginKind.OPEN, why, TURN_OFF, user, by_login=True)
    if not context.attached:
        return Access(LoginKind.BROKEN, "runs login, which opens no terminal", TURN_OFF)
    return Access(LoginKind.PASSWORD)


def _su(argv: list[str], _context: CommandContext) -> Access:
    user, *for_the_shell = [word for word in argv[1:] if not word.startswith("-")] or ["root"]
    # On Linux, -s names the shell.
    if user.startswith("/") and "-s" in argv:
        user, *for_the_shell = for_the_shell or ["root"]
    # init adds the terminal's name to every command.
    if for_the_shell and re.fullmatch(r"tty\w+|xc\d|\w*cons\w*", for_the_shell[-1]):
        for_the_shell.pop()
    if for_the_shell or any(re.fullmatch("-[a-z]*c|--command.*", word) for word in argv[1:]):
        return unknown(argv[0])
    return Access(LoginKind.OPEN, "runs su, which asks root for no password", TURN_OFF, user)


def _env(argv: list[str], context: CommandContext) -> Access:
    position, is_plain = 1, True
    while position < len(argv) and re.match(r"-|\w+=", word := argv[position]):
        is_plain &= word in ("-", "--", "-i", "-u") or not (word[0] == "-" or loads_code(word))
        position += 2 if word == "-u" else 1
    access = context.follow(argv[position:]) if argv[position:] else unknown(argv[0])
    return access if is_plain else worst(unknown("env", "with settings that can change what runs"), access)


def _launcher(argv: list[str], context: CommandContext) -> Access:
    name, rest = posixpath.basename(argv[0]), argv[1:]
    while rest and rest[0].startswith("-") and (option := rest.pop(0)) != "--":
        if not option.startswith("--") and option[-1] in _LAUNCHERS[name]:
            rest = rest[1:]
    if name == "openvt":  # it gives its command a terminal, and without one it starts a shell
        access = context.follow(rest or ["sh"], attached=True)
        return access._replace(kind=LoginKind.SUSPECT) if access.kind is LoginKind.UNKNOWN else access
    return context.follow(rest) if rest else unknown(argv[0])


def _sourced(argv: list[str], context: CommandContext) -> Access:
    """Its commands can change what the rest of the script does, so it is never known to be harmless."""
    path = "".join(argv[1:2])
    found = [follow_script(path, argv[2:], context, needs_interpreter=False)] if path.startswith("/") else []
    return worst(unknown(path or argv[0]), *found)


def _greeter(argv: list[str], context: CommandContext) -> Access:
    name = posixpath.basename(argv[0])
    if name not in X_SERVERS and any(re.fullmatch("-c|--?config(?:=.*)?", word) for word in argv[1:]):
        return suspect(argv[0], "with a file of settings that was not read")
    return context.greeters[name]


_READERS: dict[str, Callable[[list[str], CommandContext], Access]] = {
    **dict.fromkeys(GETTYS, lambda argv, context: context.getty(argv, context)),
    **dict.fromkeys(MODEM_GETTYS, lambda argv, _context: Access(LoginKind.PASSWORD, f"runs {argv[0]}")),
    **dict.fromkeys(GREETERS, _greeter),
    **dict.fromkeys(SHELLS, follow_shell),
    **dict.fromkeys(_LAUNCHERS, _launcher),
    **dict.fromkeys(WITHOUT_LOGIN, lambda _argv, _context: Access(LoginKind.NOTHING)),
    "agetty": agetty,
    "mingetty": mingetty,
    "kmscon": kmscon,
    "login": _login,
    "su": _su,
    "env": _env,
    ".": _sourced,
    "source": _sourced,
}
