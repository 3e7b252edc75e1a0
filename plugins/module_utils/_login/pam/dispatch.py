# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Run a stage's rules as each library's dispatcher does, for every answer that the modules may give."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, NamedTuple

from .files import Library, Rule
from .modules import Answers

# Linux-PAM's state: nothing decided, success so far, a failure that `ok` has let stand, and failure.
_Impression = Literal["none", "good", "tainted", "bad"]
_SHORT_CONTROLS = {
    "required": "success=ok new_authtok_reqd=ok ignore=ignore default=bad",
    "requisite": "success=ok new_authtok_reqd=ok ignore=ignore default=die",
    "sufficient": "success=done new_authtok_reqd=done default=ignore",
    "optional": "success=ok new_authtok_reqd=ok default=ignore",
}
_ACTIONS = ("ok", "done", "bad", "die", "ignore", "reset")
_REQUIRING = ("required", "requisite", "binding")


class Step(NamedTuple):
    control: str
    answers: Answers
    substack: tuple[Step, ...] | None = None


def outcomes(steps: Sequence[Step], library: Library) -> set[bool]:
    """Whether the stage can succeed, and whether it can fail."""
    if library == "linux":
        return {impression == "good" for impression in _linux(steps, "none")}
    return _openpam(steps)


def cannot_start(auth: Sequence[Rule], library: Library) -> bool:
    """NetBSD's library refuses a service whose auth rules require nothing."""
    return not auth or (library == "openpam-netbsd" and not any(rule.control in _REQUIRING for rule in auth))


def _openpam(steps: Sequence[Step]) -> set[bool]:
    if any(step.control not in (*_REQUIRING, "sufficient", "optional") for step in steps):
        return {False}
    found = set()
    any_succeeded = {False}  # for each way of coming this far without a failure that counts
    for step in steps:
        if not any_succeeded:
            break
        further = set()
        for answer in step.answers:
            if answer == "success" and step.control in ("sufficient", "binding"):
                found.add(True)
            elif answer == "success":
                further.add(True)
            elif answer != "ignore" and step.control in _REQUIRING:
                found.add(False)
            else:
                further |= any_succeeded
        any_succeeded = further
    return found | any_succeeded


def _linux(steps: Sequence[Step], start: _Impression) -> set[_Impression]:
    # Jumps only go forward, so one pass settles what can arrive at each rule.
    arriving: list[set[_Impression]] = [{start}, *(set() for _step in steps)]
    for position, step in enumerate(steps):
        for before in arriving[position]:
            if step.substack is not None:
                arriving[position + 1] |= _linux(step.substack, before)
                continue
            for answer in step.answers:
                action = _action(step.control, answer)
                after = start if action == "reset" else _impression(before, action, answer)
                is_decided = action == "die" or (action == "done" and after != "bad")
                target = len(steps) if is_decided else position + 1 + (int(action) if action.isdecimal() else 0)
                arriving[min(target, len(steps))].add(after if target <= len(steps) else "bad")
    return arriving[-1]


def _action(control: str, answer: str) -> str:
    words = _SHORT_CONTROLS.get(control, control).split()
    pairs = [(code, action) for code, _mark, action in (word.partition("=") for word in words)]
    if not all(
        action in _ACTIONS or (action.isdecimal() and 0 < len(action.lstrip("0")) < 9) for _code, action in pairs
    ):
        return "bad"
    defaults = [action for code, action in pairs if code == "default"]
    return dict(pairs).get(answer, defaults[0] if defaults else "bad")


def _impression(before: _Impression, action: str, answer: str) -> _Impression:
    if action in ("bad", "die"):
        return "bad"
    if action in ("ok", "done") and before in ("none", "good"):
        return "good" if answer == "success" else "tainted"
    return before
