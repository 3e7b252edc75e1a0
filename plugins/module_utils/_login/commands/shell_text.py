# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The commands that a piece of shell text may run, as far as it is plain."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..known_programs import loads_code

_TOKEN = re.compile(
    r"""\\\n|[ \t]+|\#[^\n]*
    |(?P<redirect>\d*(?:<>|>>|>&|<&|[<>]))
    |(?P<separator>&&|\|\||[;\n&|()])
    |(?P<word>(?:[^\s'"\\;&|<>()]|\\.|'[^']*'|"(?:[^"\\]|\\.)*")+)
    |(?P<other>.)""",
    re.VERBOSE | re.DOTALL,
)
_QUOTED = re.compile(r"""\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)\"""", re.DOTALL)
DEVICE = "/dev/(?!null|zero|u?random)"
_LONGEST_VALUE = 1024  # a longer one stays unknown, since each a=$b$b doubles it
_CONDITIONS = frozenset(("if", "case", "until", "&&", "||", "|"))
_PREFIXES = frozenset(("exec", "command", "while", "do", "done", "if", "then", "else", "elif", "fi", "{", "}"))
# `set` with operands and `printf -v` change variables.
_HARMLESS = re.compile(
    r"""(?:(?:/usr)?/bin/)?(?::|true|cd|clear|echo|printf(?!\0-v)|logger|sleep|stty|tput|umask|export)(?:\0.*)?
    |set(?:\0[-+][a-zA-Z]+(?:(?<=o)\0\w+)?)*""",
    re.VERBOSE | re.DOTALL,
)


class Command(NamedTuple):
    argv: tuple[str, ...]
    input_file: str | None  # None if it reads what the text was started with; empty for a pipe, or nothing

    def is_attached(self, inherited: bool) -> bool:
        """Whether it reads from a device. inherited says that of the text as a whole."""
        return inherited if self.input_file is None else bool(re.match(DEVICE, self.input_file))


class ShellText:
    def __init__(self, text: str, parameters: Sequence[str] = ()) -> None:
        """parameters starts with $0."""
        tokens = [(match.lastgroup, match.group()) for match in _TOKEN.finditer(text) if match.lastgroup]
        self._assignments = Counter(re.findall(r"\b(\w+)=", text))
        self._variables = {str(number): value for number, value in enumerate(parameters)}
        self._variables["@"] = self._variables["*"] = " ".join(parameters[1:])
        self.has_conditions = any(token in _CONDITIONS for _kind, token in tokens)
        # Reading the commands lowers this when it meets what cannot be foreseen.
        self.is_plain = not re.search(r"`|\$\(|<<", text) and all(kind != "other" for kind, _token in tokens)
        self.commands = list(dict.fromkeys(self._read(tokens)))  # whatever their conditions

    def _read(self, tokens: Sequence[tuple[str, str]]) -> Iterator[Command]:
        inherited: str | None = None
        for words, own_input in _simple_commands(tokens):
            input_file = inherited if own_input is None else _expand(own_input, self._variables)
            argv = self._arguments(words)
            if not argv and "exec" in words:
                inherited = input_file
            elif argv and not _HARMLESS.fullmatch("\0".join(argv)):
                self.is_plain &= not any("$" in word for word in argv)
                yield Command(tuple(argv), input_file)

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
        # Which of two counts depends on loops, conditions and subshells.
        if self._assignments[name] == 1 and len(value) <= _LONGEST_VALUE:
            self._variables[name] = value


def _simple_commands(tokens: Sequence[tuple[str, str]]) -> Iterator[tuple[list[str], str | None]]:
    """Each one's words, and what it reads from if that is its own."""
    words: list[str] = []
    input_file: str | None = None
    redirect = ""
    for kind, token in (*tokens, ("separator", "")):
        if kind == "separator":
            # A script gives a job in the background /dev/null.
            yield words, "" if input_file is None and token == "&" else input_file
            words, input_file = [], "" if token == "|" else None
        elif kind == "word" and not redirect:
            words.append(token)
        elif kind == "word" and redirect in ("<", "<>", "0<", "0<>"):
            input_file = token
        redirect = token if kind == "redirect" else ""


def _expand(word: str, variables: Mapping[str, str]) -> str:
    """Without its quotes. A variable that is not known keeps its $."""
    text = _QUOTED.sub(_unquoted, word.replace("\\\n", ""))
    if "'" in word or "\\$" in word:
        return text
    return re.sub(r"\$(?:\{(\w+)\}|([\d@*]|\w+))", lambda use: variables.get(use[1] or use[2], use[0]), text)


def _unquoted(match: re.Match[str]) -> str:
    escaped, single, double = match.groups("")
    return escaped + single + re.sub(r'\\([\\"])', r"\1", double)
