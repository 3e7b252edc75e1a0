# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Starting and ending the module's process costs more than its job. This trims both, and changes no result."""

from __future__ import annotations

import gc
import os
import sys
import zipimport

_WINGS = os.path.dirname(os.path.dirname(__file__))


class _Importer(zipimport.zipimporter):
    def __init__(self, path: str) -> None:
        if os.path.dirname(path) != _WINGS:
            raise ImportError(path)  # for the standard importer
        super().__init__(path)

    def get_filename(self, fullname: str) -> str:
        # The standard one compiles the whole file to answer this, and then again to run it.
        return os.path.join(self.archive, self.prefix, fullname.rpartition(".")[2] + ".py")


def trim_overhead() -> None:
    """Call this before importing the job."""
    gc.freeze()  # what Ansible has loaded lives until exit, so the collector need not walk it
    if isinstance(sys.path_importer_cache.get(_WINGS), zipimport.zipimporter):
        sys.path_hooks.insert(0, _Importer)
        sys.path_importer_cache.pop(os.path.dirname(__file__), None)
