from __future__ import annotations

import subprocess
import sys
import zipfile

from support.files import ROOT

COUNT_COMPILES = """
import sys
sys.path.insert(0, sys.argv[1])
from utils._jobs.startup import trim_overhead
trim_overhead()
sys.addaudithook(lambda event, details: event == "compile" and "errors.py" in details[1] and print(details[1]))
from utils._base import errors
print(errors.__file__)
"""


def test_a_file_in_the_payload_is_compiled_once_and_knows_its_name(tmp_path):
    payload = tmp_path / "payload.zip"
    with zipfile.ZipFile(payload, "w") as archive:
        archive.writestr("utils/__init__.py", "")
        for name in ("_jobs/__init__.py", "_jobs/startup.py", "_base/__init__.py", "_base/errors.py"):
            archive.write(ROOT / "plugins" / "module_utils" / name, f"utils/{name}")
    output = subprocess.check_output([sys.executable, "-c", COUNT_COMPILES, payload], text=True)
    assert output.splitlines() == [f"{payload}/utils/_base/errors.py"] * 2
