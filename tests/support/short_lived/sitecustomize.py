"""A command of Ansible's lives for a second or two in a test, and would spend a fifth of that collecting garbage."""

from __future__ import annotations

import atexit
import gc

gc.disable()
atexit.register(gc.freeze)  # Python collects once more as it exits
