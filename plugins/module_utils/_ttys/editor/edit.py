# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Lines and items in, a new text out: read back, and changed all or not at all."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import groupby
from typing import Any, NamedTuple

from ..._base.errors import TtysError, shown
from ..._base.text import check_size, valid_text
from ..dialects import Dialect
from ..parser import Line, is_too_long, parse, read_line
from .plan import Plan, Target
from .requests import Item, make_item
from .restated import restated_names
from .rewrite import rewrite
from .split_range import split_range


class Edit(NamedTuple):
    data: bytes
    lines: list[Line]
    selected: set[str]  # entry names
    has_new_lines: bool


def edit(lines: list[Line], batch: Sequence[Mapping[str, Any]], dialect: Dialect) -> Edit:
    result = _edit_once(lines, batch, dialect)
    if result.has_new_lines and any(item.get("name") is None or item.get("state") == "absent" for item in batch):
        # On the next run, earlier items would meet the new entries. Settle that now, so that it changes nothing.
        return _edit_once(result.lines, batch, dialect)
    return result


def _edit_once(lines: list[Line], batch: Sequence[Mapping[str, Any]], dialect: Dialect) -> Edit:
    plan = Plan(lines, dialect)
    restated = restated_names(batch, lines)
    to_come: deque[Item] = deque()
    for position, options in enumerate(batch, 1):
        if position not in restated:
            with _naming_item(position, batch):
                to_come.append(make_item(options, dialect))
    for position, options in enumerate(batch, 1):
        with _naming_item(position, batch):
            if position not in restated:
                plan.apply(to_come.popleft(), to_come)
            elif restated[position] in plan.chosen_names:  # it takes an earlier item back
                plan.apply(make_item(options, dialect), to_come)
    plan.merge_tidied()
    selected = {*plan.chosen_names, *restated.values()}
    kept: list[bytes] = []
    created: list[bytes] = []
    for _line_id, group in groupby(plan.targets, key=lambda target: id(target.line)):
        targets = list(group)
        (kept if targets[0].line.number else created).extend(_render(targets, plan))
    del plan  # at the size limit it would double the peak memory

    raws = _append(kept, created, lines, dialect)
    data = b"".join(raws)
    is_unchanged = raws == [line.raw for line in lines]
    return Edit(data, lines if is_unchanged else _read_back(data, raws, lines, dialect), selected, bool(created))


@contextmanager
def _naming_item(position: int, batch: Sequence[object]) -> Iterator[None]:
    try:
        yield
    except TtysError as error:
        raise TtysError(f"Item {position} of entries: {error}" if len(batch) > 1 else str(error)) from None


def _render(targets: list[Target], plan: Plan) -> Iterator[bytes]:
    """What becomes of one line."""
    line, dialect = targets[0].line, plan.dialect
    changes = [plan.needs_change(target, offset) for offset, target in enumerate(targets)]
    if not any(changes):
        yield line.raw
        return
    yield from (target.comment_left for target in targets if target.comment_left)
    if line.members and line.members.size:
        results = list(split_range(line, line.members, [target.request for target in targets], dialect))
    else:
        results = [] if targets[0].request is None else [rewrite(line, targets[0].request, dialect)]
    for result in results:
        name = shown(valid_text(result.name))
        if is_too_long(result.raw, dialect):
            raise TtysError(
                f"The line of {name} would have {len(result.raw)} bytes, and {dialect.label} skips a line of more than "
                f"{dialect.longest_line}, LF included. Shorten its command or comment."
            )
        if result.skipped:
            raise TtysError(f"name: the range {name} runs backwards and yields no entry. Put the lower number first.")
        yield result.raw


def _append(kept: list[bytes], created: list[bytes], before: list[Line], dialect: Dialect) -> list[bytes]:
    """New lines go last, unless ending an unfinished last line would change how it is read."""
    if not kept or not created:
        return kept + created
    last = before[-1] if kept[-1] == before[-1].raw else read_line(kept[-1], dialect)
    ended = last.raw if last.raw.endswith(b"\n") else last.raw + b"\n"
    trial = parse(ended + created[0], dialect)[0]
    if trial.raw == ended and (last.settings is None or trial.reading == last.reading):
        return [*kept[:-1], ended, *created]
    return [*kept[:-1], *created, kept[-1]]


def _read_back(data: bytes, raws: list[bytes], before: list[Line], dialect: Dialect) -> list[Line]:
    """Each new line was read back alone. Check that together they are still those lines."""
    check_size(len(data), "The new file")
    after = parse(data, dialect)
    comments = {line.raw.rstrip(b"\n") for line in before if not line.settings}
    expected = [raw for raw in raws if raw.rstrip(b"\n") not in comments and raw.lstrip()[:1] not in (b"", b"#")]
    # On FreeBSD, whether an unended last line is skipped depends on the length of the lines before it.
    last_flips = before and after and before[-1].raw == after[-1].raw and before[-1].skipped != after[-1].skipped
    if last_flips or [line.raw for line in after if line.settings] != expected:
        raise TtysError(
            "The change would alter how the unfinished last line is read. End the file with a newline first."
        )
    return after
