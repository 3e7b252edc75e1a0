# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""The one table of findings. docs/findings.md says when each is raised, and a test holds the two together."""

from __future__ import annotations

from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "info"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")

FindingId = Literal[
    "autologin",
    "single-user-open",
    "root-password-empty",
    "password-empty",
    "unsafe-permissions",
    "unknown-login-program",
    "not-in-effect",
    "not-checked",
    "failed",
    "drift",
    "debugger-open",
    "secure-unused",
    "securetty-unused",
    "root-password-locked",
    "root-login",
    "no-login-line",
    "broken-login",
    "unknown-getty-class",
    "missing-device",
    "missing-command",
    "speed-mismatch",
    "inactive-console",
    "managed-by-appliance",
    "no-effect",
    "unmatched-setting",
    "merge-conflict",
    "unclosed-quote",
    "skipped-line",
    "unknown-word",
    "misplaced-word",
    "duplicate-name",
    "bad-range",
    "stray-character",
]


class Kind(NamedTuple):
    severity: Severity  # the usual one
    title: str
    remedy: str
    is_way_in: bool = False
    leaves_doubt: bool = False  # it could hide a way in, so the host cannot be called hardened
    can_be_accepted: bool = True


_TIDY = "Add syntax to console_hardening_mend, or correct the line."
_BY_HAND = "Correct the line by hand."
_PASSWORD = "Give the account a password, or lock it."
_RUN_AGAIN = "Remove the cause that each host names, and run again."

# In the order in which to deal with them.
KINDS: dict[FindingId, Kind] = {
    "autologin": Kind(
        "error",
        "A terminal gives a shell without a password",
        "Remove the autologin (console_hardening_mend does for a BSD's getty), or accept it with a reason.",
        is_way_in=True,
    ),
    "single-user-open": Kind(
        "error",
        "Single-user mode asks for no password",
        "Run ttyctl.unix.harden. Root needs an account with a password for that.",
        is_way_in=True,
    ),
    "root-password-empty": Kind("error", "An account of uid 0 has no password", _PASSWORD, is_way_in=True),
    "password-empty": Kind("error", "An account has no password", _PASSWORD, is_way_in=True),
    "unsafe-permissions": Kind(
        "error",
        "Someone other than root can change what runs on the terminals",
        "Make the file root's alone, by hand or with unsafe-permissions in console_hardening_mend.",
        is_way_in=True,
    ),
    "unknown-login-program": Kind(
        "warning",
        "A terminal runs a program that is not known to ask for a password",
        "Turn the terminal off, or check the program and accept the finding.",
        leaves_doubt=True,
    ),
    "not-in-effect": Kind(
        "warning",
        "What runs differs from the files",
        "Reload init, and end the processes that remain.",
        leaves_doubt=True,
    ),
    "not-checked": Kind("warning", "Not checked", _RUN_AGAIN, leaves_doubt=True, can_be_accepted=False),
    # These two are causes of a verdict, and never findings of an audit.
    "failed": Kind("error", "The role could not finish", _RUN_AGAIN, can_be_accepted=False),
    "drift": Kind("error", "A setting is not in force", "Run ttyctl.unix.harden.", can_be_accepted=False),
    "debugger-open": Kind("warning", "The console can enter the kernel debugger", "Set the sysctl that is named to 0."),
    "secure-unused": Kind("warning", "PAM lets root log in on every terminal", "Make pam_securetty count again."),
    "securetty-unused": Kind("warning", "PAM does not read /etc/securetty", "Set console_hardening_root_ttys."),
    "root-password-locked": Kind("warning", "Root's password is locked", "Set one with passwd root."),
    "root-login": Kind("info", "Root may log in on a terminal", "Set console_hardening_root_ttys."),
    "no-login-line": Kind("warning", "No terminal gives a login", "Turn a getty on."),
    "broken-login": Kind("warning", "A terminal is on but gives no login", "Correct its command, or turn it off."),
    "unknown-getty-class": Kind("warning", "getty ignores a line's class", "Correct the class, or choose another."),
    "missing-device": Kind("warning", "A line that is on has no device", "Correct its name, or turn it off."),
    "missing-command": Kind("warning", "A line's program is missing", "Install it, or correct its path."),
    "speed-mismatch": Kind("warning", "The loader and the getty set different speeds", "Run serial_console."),
    "inactive-console": Kind("info", "A port is not a console, and so has no login", "Run serial_console."),
    "managed-by-appliance": Kind("warning", "An appliance rewrites the file at boot", "Use its web interface."),
    "no-effect": Kind("warning", "The host starts nothing from the file", "Use the host's own service manager."),
    "unmatched-setting": Kind("info", "A setting does nothing on this host", "Check the names in it."),
    "merge-conflict": Kind("error", "The file has a merge conflict", "Keep one side, and delete the markers."),
    "unclosed-quote": Kind("error", "A quote is never closed", "Close it by hand."),
    "skipped-line": Kind("error", "The system skips or cuts a line", _TIDY),
    "unknown-word": Kind("warning", "The system ignores a word", _BY_HAND),
    "misplaced-word": Kind("warning", "A word stands in the wrong column", _BY_HAND),
    "duplicate-name": Kind("warning", "A terminal has several lines", _TIDY),
    "bad-range": Kind("warning", "A name is no range", _BY_HAND),
    "stray-character": Kind("warning", "An invisible character changes a line", _TIDY),
}


def is_slip(kind: str, severity: str) -> bool:
    """Whether a finding says that a setting is mistyped. The verdict then answers another question than was asked."""
    return (kind, severity) == ("unmatched-setting", "warning")
