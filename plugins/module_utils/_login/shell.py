# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Follow a shell, a script or shell text as far as it is plain. Whatever is not plain is unknown."""

from __future__ import annotations

import re
import shlex
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from .._base.errors import shown
from .access import TURN_OFF, Access, Context, Meets, unknown, worst
from .names import loads_code

_TOKEN = re.compile(
    r"""\\\n|[ \t]+|\#[^\n]*
    |(?P<redirect>\d*(?:<>|>>|>&|<&|[<>]))
    |(?P<separator>&&|\|\||[;\n&|()])
    |(?P<word>(?:[^\s'"\\;&|<>()]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+)
    |(?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_DEVICE = "/dev/(?!null|zero|u?random)"
_CONDITIONS = frozenset(("if", "case", "until", "&&", "||", "|"))
_PREFIXES = frozenset(("exec", "command", "while", "do", "done", "if", "then", "else", "elif", "fi", "{", "}"))
# `set` with operands and `printf -v` change variables.
_HARMLESS = re.compile(
    r"""(?:(?:/usr)?/bin/)?(?::|true|cd|clear|echo|printf(?!\0-v)|logger|sleep|stty|tput|umask|export)(?:\0.*)?
    |set(?:\0[-+][a-zA-Z]+(?:(?<=o)\0\w+)?)*""",
    re.VERBOSE | re.DOTALL,
)


def follow_shell(argv: list[str], context: Context) -> Access:
    path, letters, operands = argv[0], "", argv[1:]
    while operands and operands[0].startswith("-"):
        option = operands.pop(0)
        letters += "" if option.startswith("--") else option
    if "c" in letters and operands:
        access = follow_text(operands[0], operands[1:], path, context)
        return worst(access, unknown(path, "which with -s reads more commands")) if "s" in letters else access
    if operands and "s" not in letters and not re.match(_DEVICE, operands[0]):
        if not operands[0].startswith("/"):
            return unknown(path, "a shell that asks for no password and opens no terminal by itself")
        return follow_script(operands[0], operands[1:], context, needs_interpreter=False)
    if context.attached or (operands and "s" not in letters):
        return Access(Meets.OPEN, f"gives the shell {shown(path)} to anyone, without a password", TURN_OFF)
    return unknown(path)


def follow_script(path: str, arguments: list[str], context: Context, needs_interpreter: bool) -> Access:
    program = context.programs[path]
    if program.script is None or (
        needs_interpreter and not re.match(r"#! ?\S*[/ ](?:env )?(?:ba|da|k)?sh\s", program.script)
    ):
        return unknown(path)
    access = follow_text(program.script, [path, *arguments], path, context)
    if access.kind is Meets.OPEN:
        return access._replace(why=f"runs {shown(path)}, which {access.why}")
    is_known = program.trusted and access.kind is not Meets.UNKNOWN
    return access if is_known else unknown(path)._replace(getty=access.getty)


def follow_text(text: str, parameters: Sequence[str], source: str, context: Context, may_end: bool = False) -> Access:
    """parameters starts with $0. may_end is for text that runs before a login, and need not lead to one."""
    script = _Script(text, parameters, context.attached)
    found = [context.follow(argv, attached) for argv, attached in script.programs()]
    if not found:
        return Access(Meets.NOTHING) if may_end and script.is_plain else unknown(source)
    access = worst(*found)
    is_certain = not script.has_conditions if access.kind is Meets.OPEN else script.is_plain
    return access if is_certain else unknown(source, "with commands whose outcome cannot be foreseen")


def programs_run(text: str, parameters: Sequence[str] = ()) -> list[tuple[list[str], bool]]:
    """Each command that the text may run, whatever its conditions, and whether it reads from a device."""
    return list(_Script(text, parameters, attached=False).programs())


class _Script:
    def __init__(self, text: str, parameters: Sequence[str], attached: bool) -> None:
        self._tokens = [(match.lastgroup, match.group()) for match in _TOKEN.finditer(text) if match.lastgroup]
        self._assignments = Counter(re.findall(r"\b(\w+)=", text))
        self._variables = {str(number): value for number, value in enumerate(parameters)}
        self._variables["@"] = self._variables["*"] = " ".join(parameters[1:])
        self._attached = attached
        self.has_conditions = any(token in _CONDITIONS for _kind, token in self._tokens)
        # programs() lowers this when it meets what cannot be foreseen.
        self.is_plain = not re.search(r"`|\$\(|<<", text) and all(kind != "other" for kind, _token in self._tokens)

    def programs(self) -> Iterator[tuple[list[str], bool]]:
        for words, input_file in _commands(self._tokens):
            attached = self._attached
            if input_file:
                attached = bool(re.match(_DEVICE, _expand(input_file, self._variables)))
            argv = self._arguments(words)
            if not argv and "exec" in words:
                self._attached = attached
            elif argv and not _HARMLESS.fullmatch("\0".join(argv)):
                self.is_plain &= not any("$" in word for word in argv)
                yield argv, attached

    def _arguments(self, words: list[str]) -> list[str]:
        argv: list[str] = []
        for word in words:
            value = _expand(word, self._variables)
            if argv in ([], ["export"]) and re.match(r"\w+=", word):
                self._assign(value)
            elif argv or word not in _PREFIXES:
                is_one_word = word[0] in "'\"" and word != '"$@"'
                argv += [value] if is_one_word else value.split()
        return argv

    def _assign(self, assignment: str) -> None:
        self.is_plain &= not loads_code(assignment)
        name, _mark, value = assignment.partition("=")
        if self._assignments[name] == 1:  # which of two counts depends on loops, conditions and subshells
            self._variables[name] = value


def _commands(tokens: Sequence[tuple[str, str]]) -> Iterator[tuple[list[str], str]]:
    """Each simple command's words, and the file that it reads from."""
    words: list[str] = []
    input_file = redirect = ""
    for kind, token in (*tokens, ("separator", "")):
        if kind == "separator":
            yield words, input_file
            words, input_file = [], ""
        elif kind == "word" and not redirect:
            words.append(token)
        elif kind == "word" and redirect in ("<", "<>", "0<", "0<>"):
            input_file = token
        redirect = token if kind == "redirect" else ""


def _expand(word: str, variables: Mapping[str, str]) -> str:
    """Without its quotes. A variable that is not known keeps its $."""
    try:
        text = "".join(shlex.split(word.replace("\\\n", "")))
    except ValueError:
        return "$"
    if "'" in word or "\\$" in word:
        return text
    return re.sub(r"\$(?:\{(\w+)\}|([\d@*]|\w+))", lambda use: variables.get(use[1] or use[2], use[0]), text)
