"""Each block of tasks in the README and in docs/recipes.md, on sample files."""

from __future__ import annotations

import re

import yaml

from support.files import FREEBSD, ROOT, SAMPLES
from support.modules import ttys_info
from support.playbooks import make_host, run_playbook

# A file of the host, and a pattern that it must hold afterwards.
RESULTS = {
    "A serial console on FreeBSD": {
        "loader.conf": r'(?s)comconsole_speed="115200".*console="comconsole,vidconsole"',
        "ttys": r'ttyu0\t"/usr/libexec/getty 3wire"\tvt220\tonifconsole',
    },
    "A serial console on OpenBSD": {"boot.conf": "stty com0 115200\nset tty com0", "ttys": r"tty00.*115200.*on local"},
    "A serial console on NetBSD": {"boot.cfg": "timeout=5\nconsdev=com0", "ttys": r'console.*std.9600".*\bon '},
    "A kiosk": {"gettytab": r"(?s)kiosk:.*al=kiosk:.*tc=Pc", "ttys": r"ttyv0.*getty kiosk"},
    "A greeter": {"gettytab": r"(?s)Ly:.*lo=/usr/local/bin/ly", "ttys": r"ttyv1.*getty Ly"},
}


def recipes():
    for page in ("README.md", "docs/recipes.md"):
        for section in re.split("(?m)^#+ (?=[A-Zt])", (ROOT / page).read_text()):
            for block in re.findall(r"(?s)```yaml\n(.*?)```", section):
                yield section.partition("\n")[0], yaml.safe_load(block)


def test_every_recipe_does_its_job_once(tmp_path):
    hosts, plays, folders = {}, [], {}
    for number, (title, tasks) in enumerate(recipes()):
        name, system = f"host{number}", re.search("OpenBSD|NetBSD", title)
        text = (SAMPLES / f"{system[0].lower()}.ttys").read_bytes() if system else FREEBSD
        hosts[name], folders[title] = make_host(tmp_path, name, text), tmp_path / name
        (tmp_path / name / "boot.cfg").write_text("timeout=5\n")
        for task in tasks:
            [(module, options)] = [(key, value) for key, value in task.items() if "." in key]
            if "role" not in module:
                options["path"] = str(tmp_path / name / options.get("path", module.split(".")[-1]).split("/")[-1])
        plays.append({"hosts": name, "gather_facts": False, "tasks": tasks})
    (tmp_path / "site.yml").write_text(yaml.safe_dump(plays))
    assert len(re.findall("changed=[1-9]", run_playbook(tmp_path, "site.yml", hosts))) == len(hosts)
    assert not re.search("changed=[1-9]|is not_hardened|is unknown", run_playbook(tmp_path, "site.yml", hosts))

    for title, files in RESULTS.items():
        for file, pattern in files.items():
            assert re.search(pattern, (folders[title] / file).read_text()), (title, file)
        raised = {each["id"] for each in ttys_info(folders[title] / "ttys")["findings"] if each["severity"] != "info"}
        assert raised - {"single-user-open", "unsafe-permissions"} == ({"autologin"} if title == "A kiosk" else set())
