from __future__ import annotations

import subprocess
import sys

import pytest
import yaml

from support.files import FREEBSD, ROOT, SAMPLES, read
from support.images import Image
from support.playbooks import STOCK_PYTHON, ansible, make_host, run_playbook, run_tasks

TARGETS = ROOT / "tests" / "integration" / "targets"


def test_the_module_with_check_mode_and_diff(tmp_path, make_file):
    original = FREEBSD + b"# B\xfcro\n"
    path = make_file(original)
    tasks = """
    - ttyctl.unix.ttys: {path: "{{ dir }}/ttys", name: ttyv8, state: on}
    - ttyctl.unix.ttys:
        path: "{{ dir }}/ttys"
        entries: [{name: rcons, state: off, secure: no}, {name: dcons, state: on, getty: /usr/local/bin/xdm $HOME ~}]
    """
    checked = run_tasks(tmp_path, tasks, "--check", "--diff")
    assert path.read_bytes() == original
    real = run_tasks(tmp_path, tasks, "--diff")
    for output in (checked, real):
        assert '+rcons\t"/usr/libexec/getty std.9600"\tvt100\toff insecure\n # B\xfcro' in output
        assert "changed=2" in output
        assert "[WARNING]" not in output
    assert path.read_bytes().endswith(b"off insecure\n# B\xfcro\n")
    assert b'dcons\t"/usr/local/bin/xdm $HOME ~"\tvt100\ton secure' in path.read_bytes()
    again = run_tasks(tmp_path, tasks, "--diff")
    assert "changed=0" in again
    assert "--- before" not in again


def test_the_targets_of_ansible_test(tmp_path):
    targets = [path.name for path in sorted(TARGETS.iterdir()) if path.name != "setup_folder"]
    plays = [{"hosts": target, "gather_facts": False, "roles": [target]} for target in targets]
    (tmp_path / "site.yml").write_text(yaml.safe_dump(plays))
    roles = {"ANSIBLE_ROLES_PATH": str(TARGETS)}
    output = run_playbook(tmp_path, "site.yml", {target: {} for target in targets}, environment=roles)
    assert output.count(" failed=0 ") == len(targets)
    assert "Traceback" not in output


def examples(kind, name):
    source = (ROOT / "plugins" / kind / f"{name}.py").read_text()
    return yaml.safe_load(source.partition('EXAMPLES = r"""')[2].partition('"""')[0])


def test_every_example_runs(tmp_path, make_file, make_image):
    image = make_image()
    freebsd, openbsd = make_file(FREEBSD), make_file((SAMPLES / "openbsd.ttys").read_bytes(), "openbsd")
    gettytab = make_file((SAMPLES / "freebsd" / "gettytab").read_bytes(), "gettytab")
    plugins = sorted(ROOT.glob("plugins/[mlf]*/*.py"))
    tasks = [
        task for path in plugins if path.parent.name != "module_utils" for task in examples(path.parent.name, path.stem)
    ]
    edits = 0
    for task in tasks:
        for module in {"ttyctl.unix.ttys", "ttyctl.unix.ttys_info"}.intersection(task):
            options = task[module] or {}
            task[module] = {**options, "path": str(openbsd if options.get("dialect") == "openbsd" else freebsd)}
            edits += module == "ttyctl.unix.ttys"
        if "ttyctl.unix.serial_console" in task:
            task["ttyctl.unix.serial_console"]["rootdir"] = str(image.root)
            edits += 1
        if "ttyctl.unix.gettytab" in task:
            task["ttyctl.unix.gettytab"]["path"] = str(gettytab)
            edits += 1
    assert f"ok={len(tasks):<4} changed={edits} " in run_tasks(tmp_path, tasks)
    found = {entry["name"]: entry for entry in read(freebsd.read_bytes(), "freebsd")}
    assert [name for name, entry in found.items() if entry["secure"]] == ["ttyv0"]
    assert found["ttyu0"]["command"] == "/usr/libexec/getty 3wire.115200"
    assert [found[f"ttyv{number}"]["state"] for number in (1, 2, 8)] == ["onifexists", "off", "on"]
    assert read(openbsd.read_bytes(), "openbsd")[-1]["flags"] == ["local"]


PAGES = {
    "module": {
        "ttys": "allow_lockout",
        "ttys_info": "master.passwd",
        "gettytab": "remove_capabilities",
        "serial_console": "reboot_required",
    },
    "lookup": {"ttys": "This reads a file on the controller"},
    "filter": {"from_ttys": "rstrip=false"},
    "role": {"console_hardening": "console_hardening_root_ttys"},
}


@pytest.mark.parametrize("kind", PAGES)
def test_ansible_doc_shows_the_pages(tmp_path, kind):
    output = ansible(tmp_path, "doc", "--type", kind, *(f"ttyctl.unix.{name}" for name in PAGES[kind])).stdout
    assert [text for text in PAGES[kind].values() if text not in " ".join(output.split())] == []


def test_the_modules_run_under_each_host_python(tmp_path, make_file, pytestconfig):
    hosts = {}
    for number, python in enumerate([sys.executable, *pytestconfig.getoption("--host-python")]):
        wrapper = make_file(f'#!/bin/sh\nexec "{python}" -W default "$@" 2>>"{tmp_path}/stderr"\n', f"python{number}")
        wrapper.chmod(0o755)
        make_file(FREEBSD + b"t a b onn\n", f"bsd{number}")
        make_file("t[0-3] a b slot=4\n", f"mac{number}")
        hosts[f"host{number}"] = {
            **make_host(
                tmp_path,
                f"role{number}",
                ttys=FREEBSD + b"""ttyv9 "/bin/sh -c 'agetty -a me'" b on onn\n""",
                mend=["syntax", "autologin"],
                accept=[{"id": "root-login", "reason": "meant", "until": "2000-01-01"}],
            ),
            "ansible_python_interpreter": str(wrapper),
            "ttys_snapshot": False,
            "bsd": str(tmp_path / f"bsd{number}"),
            "mac": str(tmp_path / f"mac{number}"),
            "image": str(Image(tmp_path / f"image{number}").root),
        }
    tasks = """
    - ttyctl.unix.ttys: {path: "{{ bsd }}", match: ["*"], secure: false, backup: true}
    - ttyctl.unix.ttys: {path: "{{ mac }}", name: t1, state: absent}
    - {ttyctl.unix.ttys_info: {path: "{{ bsd }}"}, register: info}
    - ttyctl.unix.gettytab: {path: "{{ console_hardening_path | dirname }}/gettytab", name: a, inherit: Pc}
    - ttyctl.unix.serial_console: {rootdir: "{{ image }}"}
    - import_role: {name: ttyctl.unix.console_hardening}
    - assert: {that: ["info.entries | length == 18", "not info.entries | selectattr('secure') | list"]}
    """
    assert run_tasks(tmp_path, tasks, hosts=hosts, environment=STOCK_PYTHON).count("ok=9    changed=5 ") == len(hosts)
    assert "ansible_collections/ttyctl" not in (tmp_path / "stderr").read_text()  # where a warning of ours would point


def test_each_host_python_can_import_every_file(pytestconfig):
    """Also those that only another system, or a change, would import."""
    files = (file.relative_to(ROOT).with_suffix("") for file in (ROOT / "plugins" / "module_utils").rglob("*.py"))
    names = [".".join(("ansible_collections.ttyctl.unix", *file.parts)) for file in files]
    code = f"import sys; sys.path += {sys.path!r}; import {', '.join(names)}"
    for python in [sys.executable, *pytestconfig.getoption("--host-python")]:
        subprocess.run([python, "-B", "-c", code], check=True)


def test_an_old_python_is_named_as_the_cause(tmp_path, pytestconfig):
    pythons = pytestconfig.getoption("--old-python") or pytest.skip("no --old-python given")
    hosts = {
        f"host{number}": {**make_host(tmp_path, f"host{number}"), "ansible_python_interpreter": python}
        for number, python in enumerate(pythons)
    }
    tasks = """
    - {ttyctl.unix.ttys_info: {path: "{{ console_hardening_path }}"}, register: info, ignore_errors: true}
    - {import_role: {name: ttyctl.unix.console_hardening}, ignore_errors: true}
    - assert: {that: ["'3.8' in info.msg", "'3.8' in result.reason", "not result.may_have_changed"]}
      vars: {result: "{{ console_hardening_result }}"}
    """
    output = run_tasks(tmp_path, tasks, "-e", "ttys_snapshot=false", hosts=hosts)
    assert "Traceback" not in output
    assert "SyntaxError" not in output
