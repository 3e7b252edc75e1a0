# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What a change of a BSD's files does beyond what was asked: one refusal, and warnings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .._base.errors import listed, shown
from .._base.text import valid_text
from .._login.access import LoginKind
from .._login.lockout import TerminalLogin, lost_logins, refuse_lockout
from .._ttys.dialects import Dialect
from .._ttys.entries import entries
from .._ttys.parser import Line, read_line
from .audit_result import AuditResult
from .facts import Facts
from .terminals import Terminal, rules_behind, terminals


def check_lockout(before: AuditResult, after: AuditResult, lockout_option: str | None) -> list[str]:
    """Raise for a lock-out, unless no option is named that would allow it. Else return warnings."""
    old, new = _logins(before), _logins(after)
    if lockout_option:
        causes = [f" {shown(terminal.name)} {why}." for terminal in after.terminals if (why := _why_useless(terminal))]
        refuse_lockout(old, new, "".join(causes[:3]), lockout_option)
    warnings = [*side_effects(before.lines, after.lines, after.facts.dialect), *lost_logins(old, new)]
    warnings += _newly_kept_off(before, after)
    if new and _has_unconditional_login(before.terminals) and not _has_unconditional_login(after.terminals):
        left = listed(shown(login.name) for login in new if login.works)
        warnings.append(f"The remaining login lines ({left}) start only on a console. Check `sysctl kern.console`.")
    if after.facts.is_run_by_init and after.facts.dialect.init_keeps_process:
        warnings += _kept_windows(before.terminals, after.terminals)
    return warnings


def side_effects(before: list[Line], after: list[Line], dialect: Dialect) -> Iterator[str]:
    if dialect.position_is_slot and (moved := _first_shifted(before, after)):
        yield (
            f"Removing an entry shifts the utmp slots of those after it, from {shown(moved)} on, "
            "so who(1) may be wrong until the next boot. Turning a line off shifts nothing."
        )
    if newly_read := _newly_read(before, after, dialect):
        yield (
            f"The line of {shown(newly_read)} was skipped or cut short, and is now read in full, "
            "with words that the task did not name. Check it in the diff."
        )


def _why_useless(terminal: Terminal) -> str:
    if not terminal.lasts:
        return "is off on a later line"
    if terminal.closed_by:
        return f"is in the group {shown(terminal.tty.group)}, and refuses everyone by {terminal.closed_by}"
    return terminal.login.why if terminal.login.kind is LoginKind.BROKEN else ""


def _newly_kept_off(before: AuditResult, after: AuditResult) -> Iterator[str]:
    """Of a line whose new group shuts someone out, and of one that is turned on for nobody."""
    if problem := after.facts.problems.get("limits"):
        yield f"Who may use each line after this change was not checked. {problem}"
    login_rules, old = after.facts.login_rules, {terminal.name: terminal for terminal in before.terminals}
    lines_by_loss: dict[tuple[str, str], list[str]] = {}
    for terminal in after.terminals:
        earlier = old.get(terminal.name)
        if terminal.login.kind is not LoginKind.PASSWORD:
            continue
        if earlier and earlier.tty.group != terminal.tty.group:
            kept_off = login_rules.kept_off(terminal.tty)
            lost = {who: file for who, file in kept_off.items() if login_rules.admits(who, earlier.tty, True) != "no"}
        else:
            lost = login_rules.kept_off(terminal.tty) if terminal.closed_by and not earlier else {}
        if lost:
            people = listed(shown(account.name) if account else "the directory's accounts" for account in lost)
            lines_by_loss.setdefault((people, listed(sorted(set(lost.values())))), []).append(shown(terminal.name))
    for (people, files), names in lines_by_loss.items():
        yield f"After this change {people} cannot log in on {listed(names)}. If they should, allow that in {files}."


def _logins(audited: AuditResult) -> list[TerminalLogin]:
    by_text = terminals(audited.lines, audited.facts.text_only())
    return [
        _login(terminal, audited.facts)
        for terminal, as_written in zip(audited.terminals, by_text)
        if terminal.gives_login or as_written.gives_login
    ]


def _login(terminal: Terminal, facts: Facts) -> TerminalLogin:
    kind = terminal.login.kind
    # A greeter does not heed `secure`. Nobody knows who will use a copy of the file.
    tty = terminal.tty._replace(is_listed=True) if kind is LoginKind.GREETER else terminal.tty
    login_rules = rules_behind(terminal.login, facts)
    return TerminalLogin(
        name=terminal.name,
        works=terminal.gives_login,
        admits_someone=not (facts.is_system_file and terminal.login.asks) or login_rules.admits_someone(tty),
        admits_root=terminal.root_allowed and kind is LoginKind.PASSWORD,
        is_console=facts.device_of(terminal.name) in (facts.consoles or ()),
        is_known=terminal.login.is_known,
    )


def _has_unconditional_login(running: Sequence[Terminal]) -> bool:
    return any(terminal.gives_login and not terminal.needs_console for terminal in running)


def _kept_windows(before: Sequence[Terminal], after: Sequence[Terminal]) -> Iterator[str]:
    old = {terminal.name: terminal.entry.settings.get("window=") for terminal in before}
    for terminal in after:
        if old.get(terminal.name) not in (None, "", terminal.entry.settings.get("window=")):
            yield f"init keeps the old window= of {shown(terminal.name)} running. Turn the line off and on again."


def _first_shifted(before: list[Line], after: list[Line]) -> str | None:
    old, new = ([entry.name for entry in entries(lines)] for lines in (before, after))
    old_position = {name: position for position, name in reversed(list(enumerate(old)))}
    return next((name for position, name in enumerate(new) if position < old_position.get(name, 0)), None)


def _newly_read(before: list[Line], after: list[Line], dialect: Dialect) -> str | None:
    misread = [line for line in before if line.settings and (line.skipped or not line.raw.endswith(b"\n"))]
    if not misread:
        return None
    raws, names = {line.raw for line in after}, {line.name for line in after}
    for line in misread:
        meant = line if line.skipped else read_line(line.raw + b"\n", dialect, line.number)
        if (line.skipped or meant.reading != line.reading) and line.raw not in raws and meant.name in names:
            return valid_text(meant.name)
    return None
