"""Generated stacks, and what this system's own libpam makes of them. It runs on a BSD too, with no other file.

As a command it prints the stacks with their outcomes as JSON lines: libpam.py DIRECTORY COUNT. It writes services
named ttyctl-* into that directory, which must be the one that libpam reads, so give it a throw-away machine.
"""

from __future__ import annotations

import ctypes
import glob
import json
import os
import random
import sys

LINUX_CONTROLS = [
    *("required", "requisite", "sufficient", "optional") * 3,
    *("[success=1 default=ignore]", "[success=2 default=bad]", "[success=done default=die]", "[default=1]"),
    *("[success=ok default=reset]", "[default=ok]", "[auth_err=done success=ignore]", "[ignore=ok default=ignore]"),
    *("[success=ignore default=bad]", "[success=bad default=2]", "needed"),
]
OPENPAM_CONTROLS = ["required", "requisite", "sufficient", "optional", "binding"]
# OpenPAM loads every stage at once, and would take these from the machine's service `other`.
OTHER_STAGES = "".join(f"{stage} required pam_deny.so\n" for stage in ("account", "session", "password"))


def make_services(pick, is_linux):
    """The services ttyctl-0 to ttyctl-2, of which each can include the later ones."""
    modules = ["pam_permit.so", "pam_permit.so", "pam_deny.so", *(["pam_faildelay.so"] if is_linux else [])]
    services = {}
    for number in range(3):
        rows = []
        for _row in range(pick([1, 2, 3, 4])):
            if number < 2 and pick([True, False, False, False]):
                rows.append(f"auth {pick(['include', 'substack'] if is_linux else ['include'])} ttyctl-{number + 1}")
            else:
                rows.append(f"auth {pick(LINUX_CONTROLS if is_linux else OPENPAM_CONTROLS)} {pick(modules)}")
        services[f"ttyctl-{number}"] = "".join(f"{row}\n" for row in rows)
    return services


def load():
    name = "libpam.so.0" if sys.platform == "linux" else max(glob.glob("/usr/lib/libpam.so.*"))
    return ctypes.CDLL(name, ctypes.RTLD_GLOBAL)  # NetBSD's modules look for its symbols there


def authenticates(libpam, directory, services):
    for name, text in services.items():
        with open(os.path.join(directory, name), "w", encoding="ascii") as file:
            # Linux-PAM looks for an include in /etc unless it has a path. OpenPAM refuses one that has.
            file.write(
                text.replace(" ttyctl-", f" {directory}/ttyctl-") if sys.platform == "linux" else text + OTHER_STAGES
            )
    handle, conversation = ctypes.c_void_p(), (ctypes.c_void_p * 2)()  # no module here asks anything
    arguments = (b"ttyctl-0", b"root", conversation)
    if sys.platform == "linux":
        status = libpam.pam_start_confdir(*arguments, os.fsencode(directory), ctypes.byref(handle))
    else:
        status = libpam.pam_start(*arguments, ctypes.byref(handle))
    if status != 0:
        return False
    status = libpam.pam_authenticate(handle, 0)
    libpam.pam_end(handle, status)
    return status == 0


if __name__ == "__main__":
    library, choose = load(), random.Random(1).choice
    for _count in range(int(sys.argv[2])):
        made = make_services(choose, sys.platform == "linux")
        print(json.dumps({"services": made, "succeeds": authenticates(library, sys.argv[1], made)}))
