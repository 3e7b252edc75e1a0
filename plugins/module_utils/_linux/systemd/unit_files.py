# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Read a service from its files, because `systemctl show` loses the bounds of arguments."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence

_WORD = r"""(?:[^\s'"\\]|\\.|'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")+"""
_ESCAPES = {"s": " ", "t": "\t", "n": "\n", "\\": "\\", "'": "'", '"': '"', " ": " "}


def read_section(texts: Sequence[str], section: str) -> dict[str, list[str]]:
    """Each key's values, from a file and its drop-ins in order. An empty value clears those before it."""
    found: dict[str, list[str]] = {}
    for key, value in settings_in(texts, section):
        if value:
            found.setdefault(key, []).append(value)
        else:
            found[key] = []
    return found


def settings_in(texts: Sequence[str], section: str) -> Iterator[tuple[str, str]]:
    for text in texts:
        current = ""
        for row in _rows(text):
            key, has_value, value = (part.strip() for part in row.partition("="))
            if row.startswith("["):
                current = row.strip("[]")
            elif has_value and current == section:
                yield key, value


def split_words(text: str) -> list[str]:
    return [_unquote(word) for word in re.findall(_WORD, text)]


def assignments(words: Sequence[str]) -> dict[str, str]:
    return {name: value for name, has_value, value in (word.partition("=") for word in words) if has_value}


def read_environment_file(text: str) -> dict[str, str]:
    found = {name.strip(): value.strip() for name, value in assignments(list(_rows(text))).items()}
    return {name: " ".join(split_words(value)) if value[:1] in "'\"" else value for name, value in found.items()}


def commands(values: Sequence[str], instance: str, environment: Mapping[str, str]) -> Iterator[list[str]]:
    for value in values:
        for command in re.split(r"\s;\s", with_specifiers(value, instance)):
            program, *words = split_words(command) or [""]
            prefix = program[: len(program) - len(program.lstrip("-@:+!|"))]
            argv = [program[len(prefix) :]]
            for word in words["@" in prefix :]:
                if ":" in prefix:
                    argv.append(word)
                elif re.fullmatch(r"\$\w+", word):
                    argv += split_words(environment.get(word[1:], ""))
                else:
                    argv.append(re.sub(r"\$\{(\w+)\}|\$(\$)", lambda use: use[2] or environment.get(use[1], ""), word))
            yield argv


def with_specifiers(text: str, instance: str) -> str:
    return re.sub("%([iI%])", lambda use: "%" if use[1] == "%" else instance, text)


def _rows(text: str) -> Iterator[str]:
    rows = [row.strip() for row in re.split("\r\n|[\r\n]", text.lstrip("\ufeff"))]
    joined = "\n".join(row for row in rows if row[:1] not in ("#", ";"))
    yield from re.sub(r"\\(\\)|\\\n", lambda match: match[0] if match[1] else " ", joined).split("\n")


def _unquote(word: str) -> str:
    def unescape(match: re.Match[str]) -> str:
        code = match[1]
        if len(code) > 1:
            return chr(int(code, 8) if code[0].isdigit() else int(code[1:], 16))
        return _ESCAPES.get(code, match[0])

    pieces = re.findall(r"""'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|((?:[^'"\\]|\\.)+)""", word)
    return re.sub(r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|[0-7]{3}|.)", unescape, "".join(map("".join, pieces)))
