# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The one shell command that asks a host many questions, and the reading of what it prints."""

from __future__ import annotations

import re
import shlex
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, Tuple

Question = Tuple[str, ...]  # a function of answer.sh, and its arguments
IDENTITY: Question = ("identity",)

MOST_OF_A_FILE = 256 * 1024
MOST_OF_ALL = 1024 * 1024

_LINES = map(str.strip, Path(__file__).with_name("answer.sh").read_text(encoding="ascii").splitlines())
_FUNCTIONS = " ".join(line for line in _LINES if line and not line.startswith("#"))
_END_OF_ANSWER = re.compile(rb"\0ttyctl (\d{1,3})\0")
# Hex passes a terminal unchanged, and the two words set it apart from what a login script prints.
_BETWEEN_THE_WORDS = re.compile(r"ttyctl-begin\s([0-9a-f\s]*)ttyctl-end")


class NeedsModule(Exception):
    """The snapshot cannot do this task for certain. The message completes "The task needs Python, because"."""


class Answer(NamedTuple):
    status: int
    output: bytes


def can_ask(question: Question) -> bool:
    """csh acts on a line break or an exclamation mark even between quotes."""
    return all(word.isprintable() and "!" not in word for word in question)


def command(by_system: Mapping[str, Sequence[Question]], is_remote: bool) -> str:
    """It asks for the host's identity, and then the questions for that system. They go in this order.

    Only a connection prints what comes back, so on the controller itself a file's folders may be private.
    """
    branches = " ".join(f'{system}" "*) {_asking(questions)};;' for system, questions in by_system.items())
    script = (
        f"most_of_a_file={MOST_OF_A_FILE} checks_folders={'yes' if is_remote else ''}; {_FUNCTIONS} echo ttyctl-begin; "
        f"{{ {_asking([IDENTITY])}; case $system in {branches} esac; }} </dev/null 2>/dev/null "
        f"| od -An -v -tx1 -N {MOST_OF_ALL}; echo ttyctl-end"
    )
    return f"/bin/sh -c {shlex.quote(script)}"


def _asking(questions: Sequence[Question]) -> str:
    return "; ".join(f"ask {shlex.join(question)}" for question in questions)


def read_answers(printed: str, by_system: Mapping[str, Sequence[Question]]) -> dict[Question, Answer]:
    found = _BETWEEN_THE_WORDS.search(printed) if len(printed) < 5 * MOST_OF_ALL else None
    try:
        *parts, rest = _END_OF_ANSWER.split(bytes.fromhex(found[1] if found else ""))
    except ValueError:
        parts, rest = [], b""
    if not parts:
        raise NeedsModule("its shell gave no answer that could be read")
    system = parts[0].partition(b" ")[0].decode("ascii", "replace")
    if system not in by_system:
        raise NeedsModule("on this system, only the module can do it")
    answers = [Answer(int(status), output) for output, status in zip(parts[::2], parts[1::2])]
    questions = [IDENTITY, *by_system[system]]
    # There are too few if the limit has cut them off, and too many if a file holds the mark that ends one.
    if rest or len(answers) != len(questions):
        raise NeedsModule("the host's answers are too large, or cannot be told apart")
    return dict(zip(questions, answers))
