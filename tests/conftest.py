from __future__ import annotations

import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

sys.path.insert(0, str(Path(__file__).parent))  # for `support`, since ansible-test does not read pyproject.toml

from support.files import as_bytes
from support.images import Image

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=120, suppress_health_check=list(HealthCheck)
)
settings.register_profile("thorough", settings.get_profile("quick"), derandomize=False, max_examples=5000)
settings.load_profile("quick")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that lacks something it needs")
    parser.addoption("--corpus", help="a folder of real ttys files, with their readings in expected.jsonl")
    parser.addoption("--host-python", action="append", default=[], help="also run the modules under this interpreter")
    parser.addoption("--old-python", action="append", default=[], help="an interpreter before 3.8, to be refused")
    parser.addoption("--image", default="python:3.13-slim", help="a local podman image that has python3")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome = "failed"
    return report


@pytest.fixture
def make_image(tmp_path):
    return lambda system="freebsd", files=(): Image(tmp_path / "image", system, files)


@pytest.fixture
def make_file(tmp_path):
    def make(content, name="ttys"):
        path = tmp_path / name
        path.write_bytes(as_bytes(content))
        path.chmod(0o644)
        return path

    return make
