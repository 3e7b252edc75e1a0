# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""A task's options, checked and turned into what each selected line should say."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from ..._base.errors import TtysError, listed, nearest, shown
from ..._base.lists import as_list
from ..dialects import EVERY_STATE, EVERY_WORD, RANGE, Dialect
from ..parser import Line
from ..pattern_slips import pattern_slips
from ..ranges import parse_range


class Request(NamedTuple):
    texts: Mapping[str, str]  # keyed as for Settings.get(); "" asks for none
    flags: Mapping[str, bool]
    removed: frozenset[str] = frozenset()  # flags that must go even if the type sets them
    tidy: bool = False

    def __hash__(self) -> int:
        return hash((*self.texts.items(), *self.flags.items()))

    def then(self, later: Request) -> Request:
        removed = self.removed.difference(later.flags) | later.removed
        return Request({**self.texts, **later.texts}, {**self.flags, **later.flags}, removed, self.tidy or later.tidy)

    def closes(self, key: str) -> bool:
        """Whether this part turns a line off or bars root, which is right for every line of a name."""
        return (key, self.texts.get(key)) == ("state", "off") or (key, self.flags.get(key)) == ("secure", False)

    def unmet(self, line: Line, dialect: Dialect) -> list[str]:
        """The keys of all that the line does not say yet."""
        settings = line.settings
        if settings is None:
            return [*self.texts, *self.flags]
        keys = [key for key, text in self.texts.items() if settings.get(key) != text]
        for flag, wanted in self.flags.items():
            if flag == "secure" and not wanted:
                # Lynis looks for the word itself on FreeBSD's console line.
                lacks_word = (
                    dialect.has_insecure and line.name == "console" and "insecure" not in settings.written_words
                )
                met = "secure" not in settings.written_words and not lacks_word
            elif flag == settings.type_flag:
                met = flag not in self.removed
            else:
                met = (flag in settings.flags) == wanted
            if not met:
                keys.append(flag)
        return keys


class Item(NamedTuple):
    """One task, or one item of `entries`."""

    name: str | None
    match: list[str]
    exclude: list[str]
    request: Request | None  # None asks for absence


def words_asked_for(items: Iterable[Mapping[str, Any]]) -> set[str]:
    """The words that a dialect must know to do these items."""
    asked: set[str] = set()
    for options in items:
        asked.update([options.get("state") or ""], options.get("flags") or (), options.get("add_flags") or ())
        asked.update(options.get("remove_flags") or (), (f"{key}=" for key in options.get("options") or ()))
        if options.get("group") is not None:
            asked.add("group=")
        if parse_range(options.get("name") or ""):
            asked.add(RANGE)
    return asked & (EVERY_WORD - {"insecure"} | {RANGE})


def slips_in(batch: Iterable[Mapping[str, Any]], names: Collection[str]) -> Iterator[str]:
    """Warnings of what selects none of these entries, though it plainly was meant to."""
    for options in batch:
        for option in ("match", "exclude"):
            yield from pattern_slips(option, as_list(option, options.get(option) or ()), names)
        if options.get("state") == "absent" and options.get("name"):  # any other missing name is an error
            yield from pattern_slips("name", [options["name"]], names)


def make_item(options: Mapping[str, Any], dialect: Dialect) -> Item:
    name, match, exclude = options.get("name"), options.get("match"), options.get("exclude") or []
    if (name is None) == (match is None):
        raise TtysError("Give either name or match, to say which entries to change.")
    if name is not None and exclude:
        raise TtysError("exclude narrows match. Use it with match, not with name.")
    if name is not None and not _checked("name", name):
        raise TtysError("name is empty. Give the name of a terminal, such as ttyu0.")
    for option, patterns in (("match", match or []), ("exclude", exclude)):
        for pattern in patterns:
            _checked(option, pattern)
    _check_enabled(options.get("enabled"), options.get("state") or "present")
    flags = _flags(options, dialect)
    request = Request(
        _texts(options, dialect), flags, frozenset(options.get("remove_flags") or ()), bool(options.get("tidy"))
    )
    return Item(
        name,
        as_list("match", match or []),
        as_list("exclude", exclude),
        None if options.get("state") == "absent" else request,
    )


def _check_enabled(enabled: bool | None, state: str) -> None:
    if enabled is None or state == "absent":
        return
    if state == "present":
        raise TtysError('enabled only describes an entry, and sets nothing. Use state, such as state: "off".')
    if enabled != (state != "off"):
        raise TtysError(
            f"enabled: {str(enabled).lower()} does not agree with state: {state}. "
            "Use state to turn a line on or off, and leave enabled out or make it agree."
        )


def _texts(options: Mapping[str, Any], dialect: Dialect) -> dict[str, str]:
    texts = {key: _checked(key, options[key]) for key in ("command", "type") if options.get(key) is not None}
    if options.get("state") in EVERY_STATE:
        texts["state"] = _known("state", options["state"], dialect.states, dialect)
    if options.get("window") is not None:
        texts["window="] = _checked("window", options["window"])
    for key, text in (options.get("options") or {}).items():
        if key in ("window", "group"):
            raise TtysError(f"options: {key} has an option of its own. Use that.")
        others = [word for word in dialect.keys if word not in ("window=", "group=")]
        word = _known("options", f"{key}=", others, dialect)
        texts[word] = _checked(
            f"options.{key}", str(text) if isinstance(text, int) and not isinstance(text, bool) else text
        )
    if not re.fullmatch("[0-9]*", texts.get("slot=", "")):
        raise TtysError(f"options.slot must be a whole number, not {shown(texts['slot='])}.")
    if (group := options.get("group")) is not None:
        if not re.fullmatch("[A-Za-z0-9]*", group):
            raise TtysError(
                f"group may hold only letters and digits, not {shown(group)}. It is the tty group, not a Unix group."
            )
        texts[_known("group", "group=", dialect.keys, dialect)] = "" if group == "none" else group
    if options.get("comment") is not None:
        texts["comment"] = _checked("comment", options["comment"]).strip(" ")
    return texts


def _flags(options: Mapping[str, Any], dialect: Dialect) -> dict[str, bool]:
    flags: dict[str, bool] = {} if options.get("secure") is None else {"secure": options["secure"]}
    if options.get("flags") is not None and (options.get("add_flags") or options.get("remove_flags")):
        raise TtysError("flags replaces all flags, so it cannot be combined with add_flags or remove_flags.")
    for option in ("flags", "add_flags", "remove_flags"):
        for word in options.get(option) or ():
            flag, wanted = _checked(option, word), option != "remove_flags"
            if flag in EVERY_STATE:
                raise TtysError(f"{option}: {flag} is a state, not a flag. Use the option state.")
            if flag in ("True", "False"):  # what Ansible makes of a bare on or off
                state = "on" if flag == "True" else "off"
                raise TtysError(f'{option}: a bare {state} is a state, not a flag. Use state: "{state}".')
            if flag == "insecure":
                if not wanted:
                    raise TtysError("remove_flags: insecure is not a flag. To let root log in, use secure: true.")
                flag, wanted = "secure", False
            if flags.setdefault(_known(option, flag, dialect.flags, dialect), wanted) != wanted:
                raise TtysError(f"The task both sets and removes {flag}. Make secure and the flag lists agree.")
    if options.get("flags") is not None:
        for flag in dialect.flags:
            flags.setdefault(flag, False)
    return flags


def _checked(option: str, text: object) -> str:
    if not isinstance(text, str):
        raise TtysError(f'{option} must be text, not {text!r}. Put it in quotes; "" stands for none.')
    if not text.isprintable() and (bad := re.search("[\0-\x1f\x7f-\x9f\ud800-\udfff]", text)):
        raise TtysError(
            f"{option} holds the control character {bad.group()!a}, which a ttys line cannot carry. Remove it."
        )
    return text


def _known(option: str, word: str, known: Iterable[str], dialect: Dialect) -> str:
    if word in known:
        return word
    near = "".join(f" The nearest word is {other}." for other in nearest(word, dialect.words))
    raise TtysError(
        f"{option}: {dialect.label} does not know {shown(word)}.{near} It knows: {listed(known) or 'nothing'}."
    )
