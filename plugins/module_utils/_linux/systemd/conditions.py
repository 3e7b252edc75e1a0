# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether a unit's conditions keep it from starting, as those of a first-boot unit do."""

from __future__ import annotations

from collections.abc import Sequence

from ..._machine.files import exists, peek
from ..._machine.interface import Machine
from .unit_files import settings_in, with_specifiers

_GONE_AT_BOOT = ("/dev/", "/proc/", "/run/", "/sys/", "/tmp/", "/var/run/")


def has_false_condition(machine: Machine, texts: Sequence[str], instance: str) -> bool:
    """For certain, and at the next boot too. systemd's own ConditionResult only tells of the last try."""
    conditions: list[tuple[str, str]] = []
    for key, value in settings_in(texts, "Unit"):
        if key.startswith("Condition") and not value:
            conditions.clear()  # of every kind
        elif key.startswith("Condition"):
            conditions.append((key, with_specifiers(value, instance)))
    # All plain ones must hold, and one of those that start with |.
    plain = [_is_false(machine, key, value) for key, value in conditions if not value.startswith("|")]
    choices = [_is_false(machine, key, value[1:]) for key, value in conditions if value.startswith("|")]
    return any(plain) or (bool(choices) and all(choices))


def _is_false(machine: Machine, key: str, value: str) -> bool:
    is_negated, subject = value.startswith("!"), value.lstrip("!")
    if key == "ConditionPathExists" and subject.startswith("/") and "%" not in subject:
        return not subject.startswith(_GONE_AT_BOOT) and exists(machine, subject) == is_negated
    if key == "ConditionFirstBoot" and value.lower() in ("yes", "true", "on", "1"):
        return peek(machine, "/etc/machine-id").strip() not in ("", "uninitialized")
    return False
