"""Each block of tasks in the README and in docs/recipes.md, on an image of FreeBSD."""

from __future__ import annotations

import re

import yaml

from support.files import FREEBSD, ROOT
from support.images import HASHES, PROGRAM, Image
from support.playbooks import run_playbook

AFTER_IN_README = re.search(r"(?m)^\+(.*\n)", (ROOT / "README.md").read_text())[1]
# A file of the image, and a pattern that it must hold afterwards.
RESULTS = {
    "ttyctl.unix": {"etc/ttys": re.escape(AFTER_IN_README)},
    "Modem lines for one class": {"etc/ttys": r"ttyu3.*onifexists insecure dialup group=modem"},
    "A serial console": {"boot/loader.conf": 'comconsole_speed="115200"', "etc/ttys": r"ttyu0.*onifconsole insecure"},
    "An image": {"etc/ttys": r"(?s)console.*off insecure.*ttyv1\s[^\n]*insecure", "boot/loader.conf": "comconsole"},
    "A kiosk": {"etc/gettytab": r"(?s)kiosk:.*al=kiosk:.*tc=Pc", "etc/ttys": r"ttyv0.*getty kiosk"},
    "A greeter": {"etc/gettytab": r"(?s)Ly:.*lo=/usr/local/bin/ly", "etc/ttys": r"ttyv1.*getty Ly"},
}
FILES = {"etc/ttys": FREEBSD, "usr/local/bin/ly": PROGRAM, "+etc/gettytab": "3wire.115200:sp#115200:\n"}
FILES["etc/login.conf"] = "default:\\\n\t:umask=022:\n"
FILES["+etc/master.passwd"] = f"bob:{HASHES['freebsd']}:1001:1001:dialin:0:0::/:/bin/sh\n"


def recipes():
    for page in ("README.md", "docs/recipes.md"):
        for section in re.split("(?m)^#+ (?=[A-Zt])", (ROOT / page).read_text()):
            if blocks := re.findall(r"(?s)```yaml\n(.*?)```", section):
                yield section.partition("\n")[0], "".join(blocks)


def test_every_recipe_does_its_job_once(tmp_path):
    plays, images = [], {}
    for number, (title, block) in enumerate(recipes()):
        images[title] = Image(tmp_path / f"image{number}", files=FILES)
        root = str(images[title].root)
        defaults = {"group/ttyctl.unix.ttys": {"rootdir": root}}
        # Other modules know no rootdir, and this machine has no cap_mkdb.
        block = block.replace("/etc/login.conf", "/mnt/image/etc/login.conf").replace("cap_mkdb", "test -f")
        tasks = yaml.safe_load(block.replace("/mnt/image", root))
        # Two hosts work on the image in turn, so that the recap tells the first run from the second.
        for host in (f"first{number}", f"second{number}"):
            plays.append({"hosts": host, "gather_facts": False, "module_defaults": defaults, "tasks": tasks})
    (tmp_path / "ttys").write_bytes(FREEBSD)  # for the lookup
    (tmp_path / "site.yml").write_text(yaml.safe_dump(plays))
    output = run_playbook(tmp_path, "site.yml", {play["hosts"]: {} for play in plays})
    assert re.findall(r"(?m)^([a-z]+)\d+ .* changed=[1-9]", output) == ["first"] * len(images)
    assert not re.search(r"second\d+ is (not_hardened|unknown)", output)

    cells = images["Modem lines for one class"].role(check_mode=True)["terminals"]
    assert (cells["ttyu0"], cells["ttyu1"]) == ("root", "login")
    assert "ttys.deny=modem" in images["Modem lines for one class"]["etc/login.conf"]
    for title, files in RESULTS.items():
        for file, pattern in files.items():
            assert re.search(pattern, images[title][file]), (title, file)
        assert images[title].raised() - {"single-user-open"} == ({"autologin"} if title == "A kiosk" else set())
