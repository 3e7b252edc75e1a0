# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""What the systems' own gettytab files hold, for a ttys file that comes without one."""

from __future__ import annotations

import re

from .capabilities import Getty
from .classes import Gettytab
from .parser import parse

_SPEEDS = (9600, 19200, 38400, 57600, 115200, 230400)
# The names of the stock classes that ask for a password, on any of the systems.
_PLAIN = (
    r"(?:std|3wire|local|serial)(?:\.\d+)?|[\d.]+-(?:baud|3wire)|[dDtTP]\d+a?|(?:Fast-)?Dial-\d+"
    r"|default|Pc|suncons|Console(?:-1200)?|Xwindow|plug-9600|DSW|Auto-baud|."
)


def stock_ways_in(getty: Getty) -> Gettytab:
    """The stock classes that do not simply ask for a password, with those that they continue with."""
    classes = ["Pc:", *(f"std.{speed}:" for speed in _SPEEDS)]
    if getty.name == "netbsd":
        classes += ["ppp:pp=/usr/sbin/pppd:", *(f"ppp.{speed}|PPP-{speed}:tc=ppp:" for speed in _SPEEDS[1:])]
    elif "al" in getty.kinds:
        classes += ["autologin:al=root:tc=std.9600:", "al.Pc:al=root:tc=Pc:"]
        classes += [f"al.{speed}:al=root:tc=std.{speed}:" for speed in _SPEEDS]
    return Gettytab(parse("".join(f"{text}\n" for text in classes).encode()), getty)


def is_plain_stock_class(name: str) -> bool:
    return bool(re.fullmatch(_PLAIN, name))
