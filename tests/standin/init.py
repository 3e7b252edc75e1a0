"""A PID 1 that records each SIGHUP. On SIGUSR1 it records that it has caught up."""

from __future__ import annotations

import os
import signal

SIGNALS = {signal.SIGHUP, signal.SIGUSR1, signal.SIGTERM}

signal.pthread_sigmask(signal.SIG_BLOCK, SIGNALS)
open("/run/ready", "w").close()
while (received := signal.sigwait(SIGNALS)) != signal.SIGTERM:
    if received == signal.SIGHUP and os.path.exists("/run/processes.reloaded"):
        os.replace("/run/processes.reloaded", "/run/processes")
    with open("/run/events", "a") as events:
        print("SIGHUP" if received == signal.SIGHUP else "caught up", file=events)
