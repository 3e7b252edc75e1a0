# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Write the report on the controller, whatever the inventory says of localhost."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml
from ansible import context

from ..module_utils._base.errors import TtysError
from ._page import page

_ROOT = Path(__file__).parents[2]


def run_details(limit: str | None, pattern: Sequence[str], inventory: Sequence[str]) -> dict[str, Any]:
    manifest = _ROOT / "MANIFEST.json"  # an installed collection has this, and a checkout galaxy.yml
    if manifest.exists():
        version = json.loads(manifest.read_text(encoding="utf-8"))["collection_info"]["version"]
    else:
        version = yaml.safe_load((_ROOT / "galaxy.yml").read_text(encoding="utf-8"))["version"]
    return {
        "collection_version": version,
        "inventory": list(inventory),
        "hosts_pattern": ",".join(pattern),
        "limit": limit or None,
        "dry_run": bool(context.CLIARGS.get("check")),
    }


def report_directory(given: object) -> str:
    """A relative one starts where the command was given."""
    if not isinstance(given, str):
        raise TtysError(f"ttys_report_dir must be a path, not {given!r}. Put it in quotes.")
    return os.path.realpath(os.path.expanduser(given))


def publish(report: Mapping[str, Any], directory: str) -> None:
    text = json.dumps(report, indent=1, default=str)
    files = {"report.json": text + "\n", "report.html": page(json.loads(text))}
    try:
        os.makedirs(directory, exist_ok=True)
        for name, content in files.items():
            _replace(os.path.join(directory, name), content)
    except OSError as error:
        raise TtysError(
            f"Cannot write the report in {directory}: {error.strerror}. Check ttys_report_dir. "
            "A report that is still there is from an earlier run."
        ) from None


def _replace(path: str, content: str) -> None:
    with tempfile.TemporaryDirectory(dir=os.path.dirname(path), prefix=".report") as scratch:
        new = Path(scratch, "new")
        new.write_text(content, encoding="utf-8", errors="replace")
        new.chmod(0o640)
        new.replace(path)
