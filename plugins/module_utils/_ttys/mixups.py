# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Tell a ttys file from a gettytab, since a path that the modules share can lead one to the other's file."""

from __future__ import annotations

import posixpath
import re

from .._base.errors import TtysError

_TTYS_LINE = rb'(?m)^[\w.\[\]-]+[ \t]+(?:none\s|"?/)'
_GETTYTAB_LINE = rb"(?m)^[^\s#:\"][^\n:\"/]*:(?:\\\r?$|\w\w[=#@:])"


def refuse_gettytab(path: str, data: bytes) -> None:
    has_only_classes = re.search(_GETTYTAB_LINE, data) and not re.search(_TTYS_LINE, data)
    if posixpath.basename(path) == "gettytab" or has_only_classes:
        raise TtysError(f"{path} is a gettytab, not a ttys file. Give each module a path of its own, or use rootdir.")


def refuse_ttys(path: str, data: bytes) -> None:
    has_only_entries = re.search(_TTYS_LINE, data) and not re.search(_GETTYTAB_LINE, data)
    if posixpath.basename(path) == "ttys" or has_only_entries:
        raise TtysError(f"{path} is a ttys file, not a gettytab. Give each module a path of its own, or use rootdir.")
