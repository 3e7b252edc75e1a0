"""For any loader.conf: what the task does not need changed stays, and nothing is left that defeats it."""

from __future__ import annotations

import re

from hypothesis import example, given, settings
from hypothesis import strategies as st

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._loader import freebsd
from ansible_collections.ttyctl.unix.plugins.module_utils._loader.console import Files
from ansible_collections.ttyctl.unix.plugins.module_utils._loader.freebsd_conf import LOADER_CONF, readings

PORTS, SCREENS = {"comconsole", "eficom"}, {"vidconsole", "efi"}
SWITCH = st.sampled_from(["YES", "NO", "no", ""])
VALUES = {
    "console": st.lists(
        st.sampled_from([*sorted(PORTS | SCREENS), "nullconsole", "spinconsole"]), min_size=1, unique=True
    ).map(",".join),
    "comconsole_speed": st.sampled_from(["9600", "115200"]),
    "comconsole_port": st.sampled_from(["0x3F8", "760"]),
    "hw.uart.console": st.sampled_from(["io:1016,br:115200", "io:0x2f8,xo:48000000", "mm:0xfe032000,rs:2,br:9600"]),
    **dict.fromkeys(("boot_serial", "boot_multicons", "boot_mute", "beastie_disable"), SWITCH),
}
LINES = st.one_of(
    st.builds(f'{name}="{{}}"{{}}\n'.format, values, st.sampled_from(["", "", " # a", ' # "a"']))
    for name, values in VALUES.items()
)
TEXTS = st.lists(LINES, max_size=6).map("".join)
FILES = st.fixed_dictionaries({LOADER_CONF: TEXTS, f"{LOADER_CONF}.local": TEXTS | st.just("")})
FIRMWARE = st.sampled_from(["bios", "uefi", "uefi-serial", "unknown"])


def as_files(texts):
    return Files({path: text.encode() for path, text in texts.items()}.get, lambda _directory: [])


def drivers(conf):
    return re.findall("[^ ,]+", conf.value("console") or "")


def tags(conf):
    return dict(re.findall(r"(\w+):(\w+)", conf.value("hw.uart.console") or ""))


def booted(conf, firmware):
    """Whether the kernel has the port first, both consoles, and none, as each loader's bi_getboothowto() says."""
    serial, both, mute = (conf.value(f"boot_{name}") in ("YES", "") for name in ("serial", "multicons", "mute"))
    names = drivers(conf)
    if firmware != "bios":
        return serial or names == ["comconsole"], both, mute or names == ["nullconsole"]
    names = names or ["vidconsole"]
    serial |= "comconsole" in names
    return (
        serial and names[0] != "vidconsole",
        both or (serial and "vidconsole" in names),
        mute or "nullconsole" in names,
    )


def possible_firmware(given, conf):
    if given != "unknown":
        return ["bios" if given == "bios" else "uefi"]
    return ["uefi", *(["bios"] if "vidconsole" in drivers(conf) else [])]


def check_the_rest_stays(texts, changed, before, after):
    assert after.value("beastie_disable") == before.value("beastie_disable")
    for path, data in changed.items():
        assert re.findall("#.*", data.decode()) == re.findall("#.*", texts[path])


@settings(max_examples=600)
@given(texts=FILES, port=st.sampled_from([0, 1]), where=st.sampled_from(["port", "both", "screen"]), firmware=FIRMWARE)
def test_present(texts, port, where, firmware):
    layout, files = freebsd.Layout(where != "port", where == "screen", firmware), as_files(texts)
    before = readings(files)[0]
    try:
        changed = freebsd.set_serial(files, port, 115200, layout)
    except TtysError:
        assert "mm" in tags(before)
        return
    new = files.with_changes(changed)
    assert freebsd.set_serial(new, port, 115200, layout) == {}, "a second run changes nothing"
    for after in readings(new):
        for each in possible_firmware(firmware, after):
            assert booted(after, each) == (where != "screen", where != "port", False)
    after = readings(new)[0]
    check_the_rest_stays(texts, changed, before, after)
    own_tags = {tag: value for tag, value in tags(before).items() if tag not in ("io", "br")}
    assert own_tags.items() <= tags(after).items()
    assert "mm" in own_tags or freebsd.console(new) == (port, 115200)
    if own_tags and changed:
        assert after.last_of(["hw.uart.console", "console", "comconsole_speed"]).name == "hw.uart.console"
    may_go = {"nullconsole", *(SCREENS if where == "port" else ()), *(["comconsole"] * (firmware == "uefi-serial"))}
    assert set(drivers(before)) - may_go <= set(drivers(after))


@settings(max_examples=300)
@given(texts=FILES, firmware=FIRMWARE)
@example(texts={"/boot/loader.conf": 'console="comconsole"\nconsole="efi" # "a"\n'}, firmware="bios")
def test_absent(texts, firmware):
    files = as_files(texts)
    changed = freebsd.set_screen(files, firmware)
    new = files.with_changes(changed)
    assert freebsd.set_screen(new, firmware) == {}, "a second run changes nothing"
    for after in readings(new):
        assert PORTS.isdisjoint(drivers(after))
        assert {booted(after, each)[:2] for each in ("bios", "uefi")} == {(False, False)}
    before, after = readings(files)[0], readings(new)[0]
    check_the_rest_stays(texts, changed, before, after)
    assert (set(drivers(before)) - PORTS <= set(drivers(after)), tags(after)) == (True, tags(before))
