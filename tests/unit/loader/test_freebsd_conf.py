"""Our reading of loader.conf against what the loader's own config.lua made of the same files."""

from __future__ import annotations

import json
import posixpath

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._loader.console import Files
from ansible_collections.ttyctl.unix.plugins.module_utils._loader.freebsd_conf import LoaderConf
from support.files import ROOT


def conf_of(texts):
    def names_in(directory):
        return sorted(posixpath.basename(path) for path in texts if posixpath.dirname(path) == directory)

    return LoaderConf(Files(lambda path: texts[path].encode() if path in texts else None, names_in))


def test_each_value_is_the_loaders_unless_it_is_computed_or_depends_on_a_directory():
    agreed, refused = 0, 0
    for case in map(json.loads, (ROOT / "tests/cases/loader.jsonl").read_text().splitlines()):
        conf = conf_of(case["files"])
        for name, value in case["values"].items():
            try:
                assert conf.value(name) == value, (name, case["files"])
                agreed += 1
            except TtysError:
                assert conf.last(name).is_computed or conf.last(name).directory, (name, case["files"])
                refused += 1
    assert 0 < refused < agreed / 10
