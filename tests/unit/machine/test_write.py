from __future__ import annotations

import errno
import itertools
import json
import os
import random
import signal
import struct
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._machine import acl, attributes, preflight, write
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.lock import locked
from support.files import FREEBSD, read
from support.modules import ENVIRONMENT, module_command, module_input, ttys

OLD, NEW = b"t a b off\n", b"t a b on\n"
TURN_ON = {"name": "t", "state": "on"}


class Spy:
    """Stands in for the os module: records the calls that matter, and lets one of them fail."""

    WATCHED = ("open", "pwrite", "ftruncate", "fchown", "fchmod", "listxattr", "fsync", "rename", "stat")

    def __init__(self, monkeypatch, fail_at=None, fault=None):
        self.calls, self.fail_at, self.fault = [], fail_at, fault
        for module in (write, attributes):
            monkeypatch.setattr(module, "os", self)

    def __getattr__(self, name):
        if name not in self.WATCHED:
            return getattr(os, name)

        def call(*arguments):
            self.calls.append(name)
            if self.fail_at in (len(self.calls), name):
                self.fail_at = None
                if not isinstance(self.fault, signal.Signals):
                    raise OSError(self.fault, os.strerror(self.fault))
                signal.raise_signal(self.fault)
            return getattr(os, name)(*arguments)

        return call


def test_the_backup_and_the_new_text_are_on_disk_before_the_rename(make_file, monkeypatch):
    path, spy = make_file(OLD), Spy(monkeypatch)
    path.chmod(0o640)
    backup = Path(ttys(path, backup=True, **TURN_ON)["backup_file"])
    assert [call for call in spy.calls if call in ("pwrite", "fsync", "rename")] == [
        "pwrite",
        "fsync",
        "rename",
        "fsync",
    ] * 2
    assert (path.read_bytes(), backup.read_bytes(), backup.stat().st_mode & 0o777) == (NEW, OLD, 0o640)
    assert ttys(path, backup=True, name="t", state="off")["backup_file"] != str(backup)


@pytest.mark.parametrize("code", [errno.EIO, errno.ENOSPC])
def test_a_failure_at_any_step_leaves_the_old_or_the_new_and_no_litter(make_file, monkeypatch, code):
    outcomes = set()
    for step in itertools.count(1):
        path = make_file(OLD)
        Spy(monkeypatch, step, code)
        result = ttys(path, backup=True, **TURN_ON)
        if not result["failed"]:
            break
        assert path.read_bytes() == (NEW if result["changed"] else OLD)
        assert ("is full" if code == errno.ENOSPC else "Input/output error") in result["msg"]
        if result["changed"]:
            os.unlink(result["backup_file"])
        assert os.listdir(path.parent) == ["ttys"]
        outcomes.add(result["changed"])
    assert step > 15
    assert outcomes == {False, True}


def test_an_interrupt_waits_for_the_write(make_file, monkeypatch):
    path = make_file(OLD)
    seen = []
    previous = signal.signal(
        signal.SIGTERM, lambda *_arguments: seen.append((path.read_bytes(), os.listdir(path.parent)))
    )
    try:
        Spy(monkeypatch, "pwrite", signal.SIGTERM)
        write.write_file(str(path), OLD, NEW)
    finally:
        signal.signal(signal.SIGTERM, previous)
    assert seen == [(NEW, ["ttys"])]


def test_a_failed_write_in_place_is_undone(make_file, monkeypatch):
    path = make_file(OLD)
    monkeypatch.setattr(preflight, "_is_mount_point", lambda *_arguments: True)
    Spy(monkeypatch, "ftruncate", errno.EIO)
    assert "unchanged" in ttys(path, unsafe_writes=True, **TURN_ON)["msg"]
    assert path.read_bytes() == OLD


def test_a_mount_that_only_the_rename_reveals(make_file, monkeypatch):
    path = make_file(OLD)
    Spy(monkeypatch, "rename", errno.EBUSY)
    assert "unsafe_writes" in ttys(path, **TURN_ON)["msg"]
    Spy(monkeypatch, "rename", errno.EBUSY)
    assert ttys(path, unsafe_writes=True, **TURN_ON)["changed"]
    assert (path.read_bytes(), os.listdir(path.parent)) == (NEW, ["ttys"])


def test_sigkill_at_random_moments(make_file):
    versions = (b"a" * 300_000, b"b" * 200_000)
    path = make_file(versions[0])
    writer = (
        f"import sys; from {write.__name__} import write_file\n"
        "a, b = b'a' * 300_000, b'b' * 200_000\n"
        "print(flush=True)\n"
        "while True: write_file(sys.argv[1], a, b); write_file(sys.argv[1], b, a)"
    )
    moments = random.Random(1)
    for _round in range(25):
        with subprocess.Popen([sys.executable, "-c", writer, path], env=ENVIRONMENT, stdout=subprocess.PIPE) as process:
            process.stdout.readline()
            time.sleep(moments.uniform(0, 0.03))
            process.kill()
        assert process.returncode == -signal.SIGKILL
        assert path.read_bytes() in versions
    write.write_file(str(path), path.read_bytes(), NEW)
    assert os.listdir(path.parent) == ["ttys"]


def test_24_writers_at_once_lose_no_edit(make_file):
    path = make_file(FREEBSD)
    link = path.with_name("elsewhere")
    link.mkdir()
    (link / "ttys").symlink_to(path)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "env": ENVIRONMENT}
    writers = [subprocess.Popen(module_command("ttys"), **pipes) for _number in range(24)]
    for number, writer in enumerate(writers):
        writer.stdin.write(
            module_input(path=link / "ttys" if number % 2 else path, name=f"new{number}", command="none")
        )
    for writer in writers:
        writer.stdin.close()
    for writer in writers:
        with writer:
            assert json.load(writer.stdout)["changed"]
    assert {entry["name"] for entry in read(path.read_bytes(), "freebsd")[17:]} == {
        f"new{number}" for number in range(24)
    }


def test_the_wait_for_the_lock_is_bounded(make_file):
    path = make_file(OLD)
    with locked(str(path)):
        with pytest.raises(TtysError, match=r"Timed out after 0\.1 seconds"), locked(str(path), seconds=0.1):
            pass
        assert ttys(path, check_mode=True, **TURN_ON)["changed"]


def test_owner_group_and_mode_stay(make_file):
    path = make_file(OLD)
    owner = (12345, 54321) if os.geteuid() == 0 else (os.geteuid(), [os.getegid(), *os.getgroups()][-1])
    os.chown(path, *owner)
    path.chmod(0o440)
    assert ttys(path, **TURN_ON)["changed"]
    assert (path.stat().st_uid, path.stat().st_gid, path.stat().st_mode & 0o7777) == (*owner, 0o440)


def test_extended_attributes_stay_and_none_is_inherited(make_file):
    path = make_file(OLD)
    entries = ((1, 6, -1), (2, 6, 12345), (4, 4, -1), (0x10, 6, -1), (0x20, 4, -1))  # lets user 12345 write
    default_acl = struct.pack("<I", 2) + b"".join(struct.pack("<HHi", *entry) for entry in entries)
    try:
        os.setxattr(path, "user.note", b"kept")
        os.setxattr(path.parent, "system.posix_acl_default", default_acl)
        if os.geteuid() == 0:
            os.setxattr(path, "security.selinux", b"system_u:object_r:etc_t:s0\0")
    except (AttributeError, OSError) as error:
        pytest.skip(f"no extended attributes here: {error}")
    before = {name: os.getxattr(path, name) for name in os.listxattr(path)}
    assert ttys(path, **TURN_ON)["changed"]
    assert {name: os.getxattr(path, name) for name in os.listxattr(path)} == before


def test_a_symbolic_link_stays_and_a_hard_link_gets_a_warning(make_file):
    path = make_file(OLD)
    path.with_name("soft").symlink_to("ttys")
    os.link(path, path.with_name("hard"))
    [warning] = ttys(path.with_name("soft"), **TURN_ON)["warnings"]
    assert "hard links" in warning
    assert path.with_name("soft").is_symlink()
    assert (path.read_bytes(), path.with_name("hard").read_bytes()) == (NEW, OLD)


@pytest.mark.parametrize(("bits", "flag"), [(0x20000, "schg"), (0x2, "uchg"), (0x100000, "sunlnk")])
def test_a_bsd_file_flag_is_refused(make_file, monkeypatch, bits, flag):
    path, real_stat = make_file(OLD), os.stat

    def stat_with_flags(name, **options):
        status = real_stat(name, **options)
        fields = {field: getattr(status, field) for field in dir(status) if field.startswith("st_")}
        return SimpleNamespace(**{**fields, "st_flags": bits}) if str(name) == str(path) else status

    monkeypatch.setattr(os, "stat", stat_with_flags)
    assert f"chflags no{flag}" in ttys(path, backup=True, unsafe_writes=True, **TURN_ON)["msg"]
    assert (path.read_bytes(), os.listdir(path.parent)) == (OLD, ["ttys"])
    with pytest.raises(TtysError, match=f"chflags no{flag}"):
        write.restrict(str(path), 0, 0o644)


def test_advice_on_a_system_flag_minds_the_securelevel(tmp_path):
    for bits, is_minded in ((0x20000, True), (0x2, False)):
        with pytest.raises(TtysError) as error:
            preflight.refuse_flags(str(tmp_path), SimpleNamespace(st_flags=bits, st_mode=0o100644))
        assert ("securelevel" in str(error.value)) == is_minded


def test_a_python_without_ctypes_writes_and_warns(make_file, monkeypatch):
    path = make_file(OLD)
    monkeypatch.delattr(os, "listxattr")
    monkeypatch.setattr(acl, "_GETFACL", "/nonexistent")
    monkeypatch.setattr(attributes, "HAS_CTYPES", False)
    [warning] = write.write_file(str(path), OLD, NEW).warnings
    assert ("no ctypes" in warning, path.read_bytes()) == (True, NEW)
