"""Readers that ask the machine, on a folder that stands for it."""

from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._linux.kernel_arguments import read_boots
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.systemd.conditions import has_false_condition
from ansible_collections.ttyctl.unix.plugins.module_utils._linux.systemd.unit_paths import units_on_terminals
from ansible_collections.ttyctl.unix.plugins.module_utils._machine.image import Image
from support.images import lay_out


@pytest.mark.parametrize(
    ("conditions", "is_false"),
    [
        ("PathExists=/gone", True),
        ("PathExists=/there", False),
        ("PathExists=!/there", True),
        ("PathExists=|/gone PathExists=|/there", False),
        ("PathExists=|/gone PathExists=|!/there", True),
        ("PathExists=|/gone Virtualization=|vm", False),
        ("PathExists=/gone Virtualization=", False),
        ("PathExists=/run/gone", False),
        ("FirstBoot=yes", True),
    ],
)
def test_a_condition_that_is_false_for_certain(tmp_path, conditions, is_false):
    machine = Image(str(lay_out(tmp_path, {"there": "", "etc/machine-id": "0123\n"})))
    text = "[Unit]\n" + "".join(f"Condition{each}\n" for each in conditions.split())
    assert has_false_condition(machine, [text], "") == is_false


def test_a_raspberry_pis_arguments_are_read(tmp_path):
    machine = Image(str(lay_out(tmp_path, {"boot/firmware/cmdline.txt": "console=tty1 init=/bin/sh\n"})))
    assert list(read_boots(machine))[-1].arguments["init"] == "/bin/sh"


def test_a_unit_of_any_name_that_starts_a_display_manager_is_read(tmp_path):
    files = {"etc/systemd/system/desk.service": "[Service]\nExecStart=/usr/sbin/lightdm\n"}
    assert units_on_terminals(Image(str(lay_out(tmp_path, files)))) == {"desk.service"}
