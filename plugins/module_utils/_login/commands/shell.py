# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Follow a shell, a script or shell text as far as it is plain. Whatever is not plain is unknown."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Iterator, Sequence

from ..._base.errors import shown
from ..access import TURN_OFF, Access, CommandContext, LoginKind, suspect, unchecked, unknown, worst
from .shell_text import DEVICE, Command, ShellText

_TERMINAL = r"/dev/(?:tty\w|cons)"


def follow_shell(argv: list[str], context: CommandContext) -> Access:
    path, letters, operands = argv[0], "", argv[1:]
    while operands and operands[0].startswith("-"):
        option = operands.pop(0)
        letters += "" if option.startswith("--") else option
    if "c" in letters and operands:
        access = follow_text(operands[0], operands[1:], path, context)
        return worst(access, unknown(path, "which reads more commands because of -s")) if "s" in letters else access
    if operands and "s" not in letters and not re.match(DEVICE, operands[0]):
        if not operands[0].startswith("/"):
            return unknown(path, "a shell that asks for no password and opens no terminal by itself")
        return follow_script(operands[0], operands[1:], context, needs_interpreter=False)
    if context.attached or (operands and "s" not in letters):
        return Access(LoginKind.OPEN, f"gives the shell {shown(path)} to anyone, without a password", TURN_OFF)
    return unknown(path)


def follow_script(path: str, arguments: list[str], context: CommandContext, needs_interpreter: bool) -> Access:
    program = context.programs[path]
    if program.is_too_long:
        return unchecked(path, "it is a text of more than 256 KiB", "Start its program directly.")
    if program.script is None or path in context.scripts:
        return unknown(path)
    if needs_interpreter and not re.match(r"#! ?\S*[/ ](?:env )?(?:ba|da|k)?sh\s", program.script):
        return unknown(path)
    access = follow_text(program.script, [path, *arguments], path, context._replace(scripts=(*context.scripts, path)))
    if access.kind in (LoginKind.OPEN, LoginKind.UNCHECKED):
        return access._replace(why=f"runs {shown(path)}, which {access.why}")
    is_known = access.kind is LoginKind.SUSPECT or (program.trusted and access.kind is not LoginKind.UNKNOWN)
    return access if is_known else unknown(path)._replace(getty=access.getty)


def follow_text(
    text: str, parameters: Sequence[str], source: str, context: CommandContext, may_end: bool = False
) -> Access:
    """parameters starts with $0. may_end is for text that runs before a login, and need not lead to one."""
    script = ShellText(text, parameters)
    found = [access for _command, access in follow_commands(script, context)]
    if not found:
        return Access(LoginKind.NOTHING) if may_end and script.is_plain else unknown(source)
    access, unforeseen = worst(*found), "with commands whose outcome cannot be foreseen"
    if access.kind is LoginKind.OPEN:
        return suspect(source, unforeseen) if script.has_conditions else access
    return access if script.is_plain else worst(unknown(source, unforeseen), access)


def follow_commands(script: ShellText, context: CommandContext) -> Iterator[tuple[Command, Access]]:
    for command in script.commands:
        access = context.follow(command.argv, command.is_attached(context.attached))
        if posixpath.basename(command.argv[0]) == "su" and command.input_file == "":
            access = unknown(command.argv[0])  # it takes its commands from a pipe
        if access.kind is LoginKind.UNKNOWN and re.match(_TERMINAL, command.input_file or ""):
            access = access._replace(kind=LoginKind.SUSPECT)
        yield command, access
        if access.kind is LoginKind.UNCHECKED:
            return  # the host cannot pass now, and the other commands may go as deep
