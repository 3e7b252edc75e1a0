# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""One table: what each system's getttyent(3) knows, and what its init makes of it."""

from __future__ import annotations

from typing import NamedTuple


class Dialect(NamedTuple):
    name: str
    states: tuple[str, ...] = ("on", "off")
    flags: tuple[str, ...] = ("secure",)
    keys: tuple[str, ...] = ("window=",)
    has_insecure: bool = False
    type_flags: tuple[str, ...] = ()  # types that also set the flag of the same name
    longest_line: int | None = None  # in bytes, LF included
    unended_line: str = "skipped"  # a last line without LF is "skipped", "cut" or "read"
    buffer_step: int | None = None  # an unended line that exactly fills the growing buffer is skipped
    escapes: bool = False  # fparseln(3) comes first: continued lines, comments, backslashes
    reads_on: bool = False  # an unknown word does not end the words
    ranges: bool = False
    typical_line: bytes | None = None  # a pattern for lines that only this system's files have
    start_flags: tuple[str, ...] = ()  # flags that make `on` conditional
    line_flags: tuple[str, ...] = ()  # flags that take effect through ttyflags(8)
    init_holds_type: bool = False
    init_takes_quotes: bool = False  # single quotes group the words of a command
    init_needs_device: bool = False  # it drops any line whose name is no device
    init_keeps_process: bool = False  # a changed line's process lives on after a reload
    position_is_slot: bool = False
    console_names: tuple[str, ...] = ("console",)  # for whichever terminal is the kernel's console
    launchd: bool = False
    release: str = ""  # for one that differs from the others of its name

    @property
    def label(self) -> str:
        return f"{self.name} {self.release}".strip()

    @property
    def words(self) -> tuple[str, ...]:
        return self.states + self.flags + self.keys + (("insecure",) if self.has_insecure else ())


_OPENBSD_LINE_FLAGS = ("local", "rtscts", "softcar", "mdmbuf")
_NETBSD_LINE_FLAGS = (*_OPENBSD_LINE_FLAGS, "dtrcts")
_FREEBSD9 = Dialect(
    "freebsd9",
    flags=("secure", "dialup", "network"),
    keys=("window=", "group="),
    has_insecure=True,
    type_flags=("dialup", "network"),
    unended_line="cut",
    buffer_step=100,
    typical_line=rb"console[ \t]+none\s|(?:tty[uv]\w|ttyd\d|dcons|xc0|rcons)[ \t]+\"?/",
    init_holds_type=True,
    init_takes_quotes=True,
)

# The order settles a tie when guessing. The FreeBSD family is last: it writes `insecure`, which stops other readers.
DIALECTS = {
    dialect.name: dialect
    for dialect in (
        Dialect("glibc", longest_line=99),
        Dialect(
            "openbsd",
            flags=("secure", *_OPENBSD_LINE_FLAGS),
            longest_line=199,
            typical_line=rb"ttyC\w\s|console[ \t].*getty std\.\d+\"[ \t]+vt220\s",
            line_flags=_OPENBSD_LINE_FLAGS,
            init_needs_device=True,
            init_keeps_process=True,
            position_is_slot=True,
        ),
        Dialect(
            "netbsd",
            flags=("secure", *_NETBSD_LINE_FLAGS),
            keys=("window=", "class="),
            unended_line="read",
            escapes=True,
            reads_on=True,
            typical_line=rb"(?:ttyE\w|constty)\s|[^#\n]*[ \t]wsvt25|ttyc\d[ \t].*\sminix\s",
            line_flags=_NETBSD_LINE_FLAGS,
            console_names=("console", "constty"),
            init_keeps_process=True,
            position_is_slot=True,
        ),
        Dialect(
            "macos",
            keys=("window=", "onerror=", "onoption=", "slot="),
            longest_line=1023,
            ranges=True,
            typical_line=rb"tty\.serial\s|console[ \t].*loginwindow",
            position_is_slot=True,
            launchd=True,
        ),
        _FREEBSD9._replace(name="freebsd", states=("on", "off", "onifconsole", "onifexists")),
        _FREEBSD9,
        _FREEBSD9._replace(
            name="dragonfly",
            flags=(*_FREEBSD9.flags, "ifconsole", "ifexists"),
            start_flags=("ifconsole", "ifexists"),
        ),
    )
}

# FreeBSD 9.3 and 10 have onifconsole, but not yet onifexists.
FREEBSD_10 = _FREEBSD9._replace(name="freebsd", release="before 11", states=("on", "off", "onifconsole"))

DIALECT_CHOICES = ("auto", *sorted(DIALECTS))
EVERY_WORD = frozenset(word for dialect in DIALECTS.values() for word in dialect.words)
# From never on to always on.
EVERY_STATE = ("off", "onifconsole", "onifexists", "on")
# Constructs that only some dialects know. When guessing, they count like words.
RANGE, ESCAPE = "[range]", "[escape]"
MISPLACED_WORDS = frozenset((*EVERY_STATE, "secure", "insecure"))
MERGE_MARKERS = ("<<<<<<<", "=======", ">>>>>>>", "|||||||")
