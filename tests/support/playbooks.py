"""Run Ansible's real commands on this machine. Every task must name a path in the test's own directory."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

import yaml

from support.files import COLLECTIONS, SAMPLES

# ansible-core 2.16 says this of the task that it makes itself for any role with argument_specs.yml.
CORE_OWN_DEPRECATION = "Using a mapping for `action` is deprecated"
# To accept: the files of any other user are unsafe, which is a warning for a file that is not the host's own.
NOT_ROOT = [] if os.geteuid() == 0 else [{"id": "unsafe-permissions", "reason": "The tests run without root"}]
STOCK_PYTHON = {"PYTHONPATH": ""}  # an environment without short_lived/sitecustomize.py
LOCAL = {"ansible_connection": "local", "ansible_python_interpreter": sys.executable}


def ansible(directory, tool, *arguments, collections=COLLECTIONS, environment=None):
    environment = {
        **{key: value for key, value in os.environ.items() if not key.startswith(("ANSIBLE_", "PYTHONPATH"))},
        "ANSIBLE_COLLECTIONS_PATH": str(collections),
        "ANSIBLE_HOME": str(directory / "ansible-home"),
        "ANSIBLE_REMOTE_TMP": str(directory / "ansible-home" / "tmp"),  # the account may have no home
        "ANSIBLE_PIPELINING": "true",
        "ANSIBLE_NOCOLOR": "true",
        "ANSIBLE_FORKS": "10",
        "PYTHONPATH": str(Path(__file__).with_name("short_lived")),
        **(environment or {}),
    }
    done = subprocess.run(
        [Path(sys.executable).with_name(f"ansible-{tool}"), *arguments],
        cwd=directory,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        check=False,
    )
    for line in done.stdout.splitlines():
        assert "[DEPRECATION WARNING]" not in line or CORE_OWN_DEPRECATION in line, done.stdout
        assert not ("Warning:" in line and "ttyctl" in line and "site-packages" not in line), done.stdout
    return done


def run_playbook(directory, playbook, hosts, *arguments, status=0, **options):
    """hosts maps each name to its variables, and a status of None stands for any but 0. Returns the output."""
    inventory = {"all": {"vars": LOCAL, "hosts": hosts}}
    (directory / "inventory.yml").write_text(yaml.safe_dump(inventory, sort_keys=False))
    done = ansible(directory, "playbook", "--inventory", "inventory.yml", playbook, *arguments, **options)
    assert done.returncode != 0 if status is None else done.returncode == status, done.stdout
    return done.stdout


def run_tasks(directory, tasks, *arguments, hosts=None, **options):
    """tasks is a list, or its YAML text."""
    tasks = yaml.safe_load(tasks) if isinstance(tasks, str) else tasks
    (directory / "play.yml").write_text(yaml.safe_dump([{"hosts": "all", "gather_facts": False, "tasks": tasks}]))
    return run_playbook(directory, "play.yml", hosts or {"here": {"dir": str(directory)}}, *arguments, **options)


def make_host(directory, name, ttys=None, root_hash=None, **role_variables):
    """Lay out a host's /etc in a folder, and return the variables that point the role at it."""
    etc = directory / name
    shutil.copytree(SAMPLES / "freebsd", etc, copy_function=shutil.copyfile)
    etc.chmod(0o755)
    if ttys is not None:
        (etc / "ttys").write_bytes(ttys)
    if root_hash is not None:
        (etc / "master.passwd").write_text(f"root:{root_hash}:0:0::0:0::/root:/bin/sh\n")
    (etc / "ttys").chmod(0o644)
    return {f"console_hardening_{key}": value for key, value in {"path": str(etc / "ttys"), **role_variables}.items()}
