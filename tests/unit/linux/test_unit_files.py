from __future__ import annotations

from ansible_collections.ttyctl.unix.plugins.module_utils._linux.systemd.unit_files import (
    commands,
    read_environment_file,
    read_section,
)


def test_drop_ins_add_and_clear():
    texts = [
        "[Unit]\nExecStart=x\n[Service]\nExecStart=a\nUser=u\n",
        "[Service]\nExecStart=\nExecStart = b \\\n# note\n c\n",
    ]
    assert read_section(texts, "Service") == {"ExecStart": ["b  c"], "User": ["u"]}


def test_a_command_keeps_the_bounds_of_its_arguments():
    text = r"""-@/sbin/agetty name -o '-p -- \\u' $OPTS $NONE "${A}x" \x2df %I ; /bin/sh"""
    assert list(commands([text], "tty1", {"OPTS": "-a 'b c'", "A": "a "})) == [
        ["/sbin/agetty", "-o", r"-p -- \u", "-a", "b c", "a x", "-f", "tty1"],
        ["/bin/sh"],
    ]


def test_an_environment_file():
    assert read_environment_file('# A=1\nB="-a root"\n C = 1 \nD=\n') == {"B": "-a root", "C": "1", "D": ""}
