from __future__ import annotations

import errno
import os
from unittest import mock

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._machine.this_host import ThisHost


@pytest.mark.parametrize(
    ("code", "is_there"), [(errno.ENXIO, False), (errno.ENOENT, False), (errno.ENODEV, True), (errno.EBUSY, True)]
)
def test_a_port_that_is_in_use_has_hardware(code, is_there):
    host = ThisHost()
    with mock.patch.object(os, "open", side_effect=OSError(code, os.strerror(code))):
        found = host.has_hardware("/dev/tty01")
    assert found == is_there
