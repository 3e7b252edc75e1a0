from __future__ import annotations

import errno
import os

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._loader import freebsd
from ansible_collections.ttyctl.unix.plugins.module_utils._loader.console import Files
from support.images import snapshot

CONF, BOOT_CONF, BOOT_CFG = "boot/loader.conf", "etc/boot.conf", "boot.cfg"
SERIAL = 'boot_serial="YES"\nboot_multicons="YES"\nhw.uart.console="io:0x3f8,br:115200"\n'
ARM = b"\x7fELF" + bytes(14) + b"\xb7\0"


@pytest.mark.parametrize(
    ("system", "name", "before", "options", "after"),
    [
        ("freebsd", CONF, "a=b", {}, f'a=b\ncomconsole_speed="115200"\nconsole="comconsole,vidconsole"\n{SERIAL}'),
        (
            "freebsd",
            CONF,
            f' comconsole_speed = 9600 # slow\r\nconsole="efi comconsole"\n{SERIAL}',
            {},
            f' comconsole_speed = 115200 # slow\r\nconsole="efi comconsole"\n{SERIAL}',
        ),
        (
            "freebsd",
            CONF,
            f'comconsole_speed="115200"\nconsole=efi\n{SERIAL}',
            {"port": 1, "screen": False},
            'comconsole_speed="115200"\nconsole=comconsole\nboot_serial="YES"\nboot_multicons="NO"\n'
            'hw.uart.console="io:0x2f8,br:115200"\ncomconsole_port="0x2f8"\n',
        ),
        ("openbsd", BOOT_CONF, None, {}, "stty com0 115200\nset tty com0\n"),
        ("openbsd", BOOT_CONF, None, {"speed": 9600}, "set tty com0\n"),
        (
            "openbsd",
            BOOT_CONF,
            "# a\n/bsd.mp\nset tty com1\n",
            {},
            "# a\nstty com0 115200\nset tty com0\n/bsd.mp\nset tty com1\n",
        ),
        ("openbsd", BOOT_CONF, "st com0  9600\ns tt\tcom0", {}, "st com0  115200\ns tt\tcom0"),
        ("netbsd", BOOT_CFG, "consdev=pc\nconsdev=com1 # old\n", {}, "consdev=pc\nconsdev=com0,115200 # old\n"),
        (
            "netbsd",
            BOOT_CFG,
            "menu=A: consdev pc ;boot\nmenu=B:consdev pc\n",
            {},
            "menu=A: consdev com0,115200 ;boot\nmenu=B:consdev pc\n",
        ),
        ("netbsd", BOOT_CFG, "#consdev=com0\n consdev=com0", {}, "#consdev=com0\n consdev=com0\nconsdev=com0,115200\n"),
    ],
)
def test_the_loaders_file_gets_the_least_change(make_image, system, name, before, options, after):
    image = make_image(system, {name: before})
    untouched = snapshot(image.root)
    predicted = image.run("serial_console", check_mode=True, **options)
    assert snapshot(image.root) == untouched
    result = image.run("serial_console", **options)
    assert (image[name], result["diff"], f"/{name}" in result["files"]) == (after, predicted["diff"], True)
    assert (image.raised(), image.run("serial_console", **options)["changed"]) == (set(), False)


@pytest.mark.parametrize(
    ("system", "files", "message"),
    [
        ("freebsd", {CONF: 'console="${mine}"\n'}, "computed"),
        ("freebsd", {CONF: 'exec="include /boot/mine.lua"\n'}, "a command may set"),
        ("freebsd", {"boot/loader.conf.d/a.conf": "console=efi\n", "boot/loader.conf.d/b.conf": "console=a\n"}, "too"),
        ("freebsd", {"boot/defaults/loader.conf": 'loader_conf_files="/boot/other"\n'}, "would not read back"),
        ("openbsd", {BOOT_CONF: "set timeout 2\r\n"}, "CR"),
        ("openbsd", {BOOT_CONF: "#" * 140 + "\n"}, "this long"),
        ("openbsd", {"+etc/gettytab": "std.115200:sp#300:\n"}, "does not set 115200"),
        ("netbsd", {BOOT_CFG: "menu=A:boot\nmenu=B:load /a console=pc;multiboot /xen.gz\ndefault=2\n"}, "line 2"),
        ("freebsd", {CONF: 'console="vidconsole"\nhw.uart.console="mm:0xfe032000"\n'}, "a board's own UART"),
        ("netbsd", {"etc/gettytab.db": ""}, "gettytab.db"),
        ("openbsd", {"bsd": None, "etc/os-release": ""}, "loader of Linux"),
    ],
)
def test_what_cannot_be_followed_is_refused_and_nothing_is_written(make_image, system, files, message):
    image = make_image(system, files)
    before = snapshot(image.root)
    assert message in image.run("serial_console")["msg"]
    assert snapshot(image.root) == before


@pytest.mark.parametrize(
    ("system", "line"),
    [
        ("freebsd", 'ttyu0 "/usr/libexec/getty 3wire" vt100 onifconsole secure\n'),
        ("openbsd", 'tty00 "/usr/libexec/getty std.57600" vt220 on\n'),
        ("netbsd", 'constty "/usr/libexec/getty std.57600" vt100 on secure\n'),
    ],
)
def test_the_login_comes_and_goes(make_image, system, line):
    image = make_image(system)
    image.run("serial_console", speed=57600)
    assert line in image["etc/ttys"]
    assert image.run("serial_console", state="absent", port=1)["files"] == []
    assert image.run("serial_console", state="absent")["changed"]
    assert not {"ttyu0", "tty00"} & set(image.role()["terminals"])
    assert (image.raised(), image.run("serial_console", state="absent")["changed"]) == (set(), False)


def test_absent_is_under_the_guard(make_image):
    image = make_image()
    image.run("ttys", name="ttyv0", state="off")
    assert "lock you out" in image.run("serial_console", state="absent")["msg"]


def test_a_line_that_was_off_does_not_come_on_with_an_autologin(make_image):
    image = make_image(files={"+etc/ttys": 'ttyu1 "/usr/libexec/getty al.Pc" vt100 off\n'})
    image.run("serial_console", port=1)
    assert 'ttyu1 "/usr/libexec/getty 3wire.115200" vt100 onifconsole\n' in image["etc/ttys"]
    assert image["etc/gettytab"].endswith("3wire.115200:np:nc:sp#115200:\n")


def test_where_firmware_picks_the_console_only_the_login_is_set(make_image):
    result = make_image("openbsd", {"bin/sh": ARM}).run("serial_console")
    assert (result["files"], "firmware picks" in str(result["warnings"])) == (["/etc/gettytab", "/etc/ttys"], True)


def test_a_boot_config_that_disagrees_is_warned_of(make_image):
    assert "/boot.config sets 9600" in str(
        make_image(files={"boot.config": "-D -S9600\n"}).run("serial_console")["warnings"]
    )


def test_a_later_write_that_fails_says_what_was_written(make_image, monkeypatch):
    image, rename = make_image("openbsd"), os.rename

    def failing(source, destination):
        if destination.endswith("boot.conf"):
            raise OSError(errno.EIO, "Input/output error")
        rename(source, destination)

    monkeypatch.setattr(os, "rename", failing)
    result = image.run("serial_console")
    assert (result["failed"], result["changed"]) == (True, True)
    assert "/etc/gettytab, /etc/ttys had been written" in result["msg"]


@pytest.mark.parametrize(
    ("firmware", "console"), [("bios", "comconsole,efi,vidconsole"), ("uefi", "comconsole,efi"), ("uefi-serial", "efi")]
)
def test_freebsds_screen_goes_by_the_firmware(firmware, console):
    files = Files({f"/{CONF}": b'console="comconsole,efi"\n'}.get, lambda _directory: [])
    assert (
        f'console="{console}"\n'.encode()
        in freebsd.set_serial(files, 0, 9600, freebsd.Layout(firmware=firmware))[f"/{CONF}"]
    )


@pytest.mark.parametrize(
    ("system", "files"),
    [
        (
            "freebsd",
            {
                CONF: 'console="comconsole"\ncomconsole_speed=115200\n',
                "+etc/gettytab": "",
                "etc/ttys": 'console none a off\nttyu0 "/usr/libexec/getty std.9600" a on\n',
            },
        ),
        ("netbsd", {BOOT_CFG: "consdev=com0,115200\n", "etc/gettytab": "Pc:sp#9600:\n"}),
    ],
)
def test_speeds_that_differ(make_image, system, files):
    image = make_image(system, files)
    assert image.raised() == {"speed-mismatch"}
    image.run("serial_console")
    assert image.raised() == set()


@pytest.mark.parametrize(
    ("files", "is_raised"),
    [
        ({"boot.config": "-h -S57600\n"}, True),
        ({"boot/config": "-DS9600\n", "boot.config": "-h -S57600\n"}, False),
        ({"boot.config": "-h -S57600\n", "boot/loader.conf": 'console="vidconsole"\n'}, False),
        ({"boot/loader.conf": 'hw.uart.console="io:0x3f8,br:57600"\n'}, True),
    ],
)
def test_a_speed_from_outside_the_loaders_own_settings_is_compared_too(make_image, files, is_raised):
    ttys = 'console none unknown off insecure\nttyu0 "/usr/libexec/getty std.9600" vt100 on secure\n'
    assert ("speed-mismatch" in make_image(files={"etc/ttys": ttys, **files}).raised()) == is_raised


@pytest.mark.parametrize(
    "text",
    [
        "consdev=com1,115200\nmenu=A:consdev com0;boot\n",
        "menu=A:load /a console=com0;multiboot /xen.gz console=com1 com1=115200,8n1\n",
    ],
)
def test_a_menu_entry_that_is_as_asked_stays(make_image, text):
    image = make_image("netbsd", {BOOT_CFG: text})
    assert (image.run("serial_console")["failed"], image[BOOT_CFG]) == (False, text)


@pytest.mark.parametrize(
    ("system", "files", "name", "after"),
    [
        ("netbsd", {BOOT_CFG: "menu=A:consdev com0;boot\n"}, BOOT_CFG, "menu=A:consdev pc;boot\n"),
        ("openbsd", {BOOT_CONF: "set tty com0\n", "bin/sh": ARM}, BOOT_CONF, "set tty fb0\n"),
        ("freebsd", {CONF: 'console="eficom"\n'}, CONF, 'console="efi"\n'),
        ("freebsd", {CONF: 'console="comconsole,efi,vidconsole"\n'}, CONF, 'console="efi,vidconsole"\n'),
        ("freebsd", {"boot.config": "-h\n"}, CONF, 'boot_serial="NO"\nboot_multicons="NO"\nconsole="vidconsole"\n'),
    ],
)
def test_absent_leaves_nothing_that_keeps_the_port(make_image, system, files, name, after):
    image = make_image(system, files)
    image.run("serial_console", state="absent")
    assert (image[name], image.run("serial_console", state="absent")["changed"]) == (after, False)


@pytest.mark.parametrize(("system", "options"), [("freebsd", {"screen": False}), ("openbsd", {})])
def test_a_primary_screen_needs_two_consoles(make_image, system, options):
    assert "primary: screen needs" in make_image(system).run("serial_console", primary="screen", **options)["msg"]


def test_a_console_that_admits_nobody_is_warned_of(make_image):
    image = make_image("openbsd")
    assert "secure: true" in str(image.run("serial_console")["warnings"])
    assert image.run("serial_console", secure=True)["warnings"] == []
