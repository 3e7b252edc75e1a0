"""rootdir: nothing outside the image is opened or changed, and the verdict is about the image."""

from __future__ import annotations

import os
import sys
import tempfile
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from support.images import HASHES, SYSTEMS, Image, account, lay_out, snapshot
from support.modules import gettytab, role, run, ttys, ttys_info

OPEN = 'console none unknown off secure\nttyv0 "/usr/libexec/getty al.Pc" xterm on\nttyv1 /etc/greet xterm on\n'
PLACES = [
    *("etc", "etc/ttys", "etc/gettytab", "etc/master.passwd", "etc/pam.d", "etc/pam.d/system", "etc/greet"),
    *("etc/.ttys.ttyctl-new", "etc/rc.local", "boot", "boot/loader.conf", "conf", "conf/base/etc", "METALOG", "bin"),
]
TASKS = [
    ("ttys", {"name": "console", "secure": False, "backup": True}),
    ("ttys", {"name": "t", "command": "a", "create": True, "path": "../../outside/etc/ttys"}),
    ("gettytab", {"name": "Pc", "capabilities": {"sp": 300}, "unsafe_writes": True}),
    ("ttys_info", {}),
    ("serial_console", {"speed": 57600}),
    ("_console_hardening", {"mend": ["autologin", "unsafe-permissions", "syntax"], "today": "2026-06-15"}),
]
# The ways out: absolute, by .., and through another link.
TARGETS = [
    "{outside}/{place}",
    "../../../../../../..{outside}/{place}",
    "../../outside/{place}",
    "../outside",
    "/",
    "/etc",
]
touched = []


def note_path(event, arguments):
    """Python reports each call that opens, lists or changes a path."""
    if touched and event.split(".")[0] in ("open", "os", "subprocess"):
        touched.extend(os.fsdecode(each) for each in arguments if isinstance(each, (str, bytes)))


sys.addaudithook(note_path)


@given(
    links=st.dictionaries(st.sampled_from(PLACES), st.sampled_from(TARGETS), max_size=4), task=st.sampled_from(TASKS)
)
@example(links={}, task=TASKS[0])
@example(links={"etc/ttys": "/"}, task=TASKS[0])
@example(links={"etc": TARGETS[0]}, task=TASKS[0])
@example(links={"etc/gettytab": TARGETS[1]}, task=TASKS[-1])
def test_nothing_outside_is_opened_or_changed(links, task):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        files = {"etc/ttys": OPEN, "etc/diskless": "", "conf/base/etc/ttys": OPEN, "etc/greet": "#!/bin/sh\nsu\n"}
        outside = Image(folder / "outside", files=files).root
        (outside / "etc" / "ttys").chmod(0o666)
        image = Image(folder / "image", files=files)
        for place in sorted(links, key=len, reverse=True):
            path = image.root / place
            if path.exists():
                path.rename(path.with_name(f"{path.name}.old"))
            path.symlink_to(links[place].format(outside=outside, place=place))
        before = snapshot(outside)
        run(task[0], None, rootdir="")  # imports what it needs, and fails
        touched.append("")
        try:
            image.run(task[0], **task[1])
        finally:
            paths, touched[:] = [path for path in touched if path.startswith(str(folder))], []
        assert paths or links  # the hook works
        assert [
            path
            for path in paths
            if not f"{os.path.realpath(os.path.dirname(path) if path.endswith('-new') else path)}/".startswith(
                f"{image.root}/"
            )
        ] == []
        assert snapshot(outside) == before


@pytest.mark.parametrize(("module", "options"), [task for task in TASKS if "path" not in task[1]])
def test_a_link_loop_gets_a_clear_error(make_image, module, options):
    image = make_image()
    (image.root / "etc").rename(image.root / "old")
    (image.root / "etc").symlink_to("/etc")
    assert "form a loop" in str(image.run(module, **options))


@pytest.mark.parametrize("module", [ttys_info, role, lambda path: ttys(path, entries=[])])
@pytest.mark.parametrize("place", ["etc", "etc/gettytab", "etc/master.passwd"])
def test_without_rootdir_a_link_out_of_the_tree_is_refused(tmp_path, module, place):
    outside, image = (Image(tmp_path / name).root for name in ("outside", "image"))
    (image / place).rename(image / "old")
    (image / place).symlink_to(outside / place)
    result = module(image / "etc" / "ttys")
    assert f"set rootdir: {image}" in (result.get("msg") or result["reason"])


def test_without_rootdir_the_builders_scripts_are_not_judged(tmp_path, make_file):
    script = make_file("#!/bin/sh\nexec login -f root\n", "greet")
    image = Image(tmp_path / "image", files={"+etc/ttys": f"ttyv1 {script} xterm on\n"})
    ids = {finding["id"] for finding in ttys_info(image.root / "etc" / "ttys")["findings"]}
    assert ("autologin" in ids, "unknown-login-program" in ids) == (False, True)


@pytest.mark.parametrize(("system", "release"), [("freebsd", "14.3-RELEASE"), ("netbsd", "10.1"), ("openbsd", None)])
def test_an_image_names_its_system_and_passes_without_devices(make_image, system, release):
    image = make_image(system)
    result = image.role(fail_on="warning", linux=True)
    assert (result["verdict"], result["dialect"]) == ("hardened", system), result["causes"]
    assert (result["system"]["release"], result["system"]["rootdir"]) == (release, str(image.root))
    examined = [file["path"] for file in result["examined"]]
    assert ({"/etc/ttys", "/etc/gettytab"} <= {*examined}, "passwd" in str(examined)) == (True, False)


@pytest.mark.parametrize(
    ("files", "dialect", "reason"),
    [
        ({"README": ""}, "auto", "No system"),
        ({"README": ""}, "freebsd", "No system"),
        ({"etc/os-release": "ID=debian\n", "etc/ttys": OPEN}, "auto", "holds a Linux"),
    ],
)
def test_a_folder_without_a_bsd_is_unknown(tmp_path, files, dialect, reason):
    options = {"rootdir": str(lay_out(tmp_path, files)), "dialect": dialect}
    result = role(None, linux=True, **options)
    assert (result["verdict"], reason in result["reason"], result["changed"]) == ("unknown", True, False)
    assert reason in str(ttys_info(None, **options)["findings"])


def test_dialect_overrides_the_image_and_a_missing_folder_fails(make_image, tmp_path):
    assert make_image("openbsd").run("ttys_info", dialect="netbsd")["dialect"] == "netbsd"
    assert "is not a folder" in ttys_info(None, rootdir=str(tmp_path / "nowhere"))["msg"]


def test_a_staged_tree_may_be_its_builders_and_stays_so(make_image):
    image = make_image()
    owner = os.geteuid() or 1234
    for path in (image.root, *image.root.rglob("*")):
        os.chown(path, owner, -1)
    assert image.raised() == set()
    (image.root / "etc" / "ttys").chmod(0o666)
    assert image.raised() == {"unsafe-permissions"}
    assert image.role(mend=["unsafe-permissions"])["verdict"] == "hardened"
    assert (image.root / "etc" / "ttys").stat().st_uid == owner


@pytest.mark.parametrize(("keywords", "is_warned"), [("size=9", True), ("sha256digest=ab", True), ("mode=0644", False)])
def test_a_metalog_that_is_outdated_by_a_change(make_image, keywords, is_warned):
    image = make_image(files={"METALOG": f"./etc/ttys type=file {keywords}\n./etc/gettytab type=file size=1\n"})
    assert ("METALOG" in str(image.run("ttys", name="ttyv0", type="vt100")["warnings"])) == is_warned


def test_a_diskless_images_copies_are_judged_hardened_and_warned_of(make_image):
    stock = SYSTEMS["freebsd"]["etc/ttys"].replace("insecure", "secure")
    image = make_image(files={"etc/diskless": "", "conf/base/etc/ttys": stock, "conf/default/etc/ttys": stock})
    assert "/conf/base/etc/ttys, /conf/default/etc/ttys" in str(image.run("ttys", name="ttyv0", type="a")["warnings"])
    assert image.role(check_mode=True)["verdict"] == "not_hardened"
    result = image.role()
    assert (result["verdict"], result["warnings"], image.role()["changed"]) == ("hardened", [], False)
    assert all("off insecure" in image[f"conf/{name}/etc/ttys"] for name in ("base", "default"))

    lay_out(
        image.root, {"conf/default/etc/master.passwd": account("root", HASHES["freebsd"]) + account("guest", "", 9)}
    )
    assert image.raised() == {"password-empty"}
    lay_out(image.root, {"conf/default/etc.cpio.gz": "packed"})
    assert "not-checked" in image.raised()


def test_each_module_refuses_the_others_file(make_file):
    classes, lines = make_file("Pc:\\\n\t:np:\n", "shared"), make_file(OPEN, "other")
    assert "is a gettytab" in ttys(classes, name="t", command="a")["msg"]
    assert "is a gettytab" in ttys_info(classes)["msg"]
    assert "is a ttys file" in gettytab(lines, name="a")["msg"]
