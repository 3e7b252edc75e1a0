# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Programs and variables that are known by their names."""

from __future__ import annotations

import re

SHELLS = ("sh", "ash", "bash", "csh", "dash", "fish", "ksh", "ksh93", "mksh", "oksh", "tcsh", "zsh")
GETTYS = ("getty", "uugetty")
MODEM_GETTYS = ("mgetty", "vgetty", "faxgetty")
EVERY_GETTY = (*GETTYS, *MODEM_GETTYS, "agetty", "mingetty")
DISPLAY_MANAGERS = (
    *("xdm", "xenodm", "wdm", "kdm", "gdm", "gdm3", "lxdm", "lightdm", "sddm", "slim", "greetd", "ly"),
    *("plasmalogin", "nodm"),
)
X_SERVERS = ("X", "Xorg")  # which window= is for
GREETERS = (*DISPLAY_MANAGERS, *X_SERVERS, "pcdm", "ly-dm", "ly_wrapper", "emptty", "lemurs", "loginwindow")
# They use a terminal or set it up, and give no login.
WITHOUT_LOGIN = (
    *("ldattach", "slattach", "inputattach", "btattach", "hciattach"),
    *("kbdcontrol", "vidcontrol", "wsconsctl", "setterm", "setleds", "setfont", "loadkeys", "stty"),
)


def loads_code(assignment: str) -> bool:
    """Whether setting this variable can make a known program run other code."""
    return bool(re.match(r"(?:LD_\w+|PATH|ENV|BASH_ENV|IFS)=", assignment))
