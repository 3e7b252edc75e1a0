"""What the collection offers to playbooks and programs, as data that can be recorded for a release."""

from __future__ import annotations

import json
import shutil
import sys
from pathlib import Path

from support.files import HARDENED, LOGIN, ROOT
from support.images import Image
from support.playbooks import ansible, make_host, run_playbook

PAGES = {
    "module": ["ttys", "ttys_info", "gettytab", "serial_console"],
    "lookup": ["ttys"],
    "filter": ["from_ttys"],
    "role": ["console_hardening"],
}
CLOSED = "console none unknown off insecure\n"
# Together they raise every finding that needs no particular host.
FLEET = {
    "stock": {},
    "closed": {"ttys": HARDENED},
    "locked": {"root_hash": "*"},
    "empty": {"root_hash": ""},
    "autologin": {"ttys": (CLOSED + LOGIN.replace("Pc", "al.Pc") + LOGIN.replace("Pc", "no")).encode()},
    "syntax": {"ttys": f'{CLOSED}a b c onn\nb c on\nc "d\n=======\nd[0-1] e f\ne f g\r\nf g h on'.encode()},
    "no_password_file": {},
    "missing": {"path": "/nonexistent/ttys"},
}
CALLS = """
- hosts: stock
  gather_facts: false
  tasks:
    - {ttyctl.unix.ttys_info: {path: "{{ console_hardening_path }}", match: [console]}, register: info}
    - ttyctl.unix.ttys: {path: "{{ console_hardening_path }}", name: ttyu0, getty: /usr/libexec/getty Pc, backup: true}
      register: edit
    - ttyctl.unix.gettytab: {path: "{{ console_hardening_path | dirname }}/gettytab", name: fast, inherit: Pc}
      register: getty_class
    - {ttyctl.unix.serial_console: {rootdir: "{{ playbook_dir }}/image"}, register: serial}
    - import_role: {name: ttyctl.unix.console_hardening}
    - copy: {dest: "{{ playbook_dir }}/results.json", content: "{{ results | to_json }}"}
      vars:
        results:
          ttys_info: "{{ info }}"
          ttys: "{{ edit }}"
          gettytab: "{{ getty_class }}"
          serial_console: "{{ serial }}"
          role: "{{ console_hardening_result }}"
          lookup: "{{ query('ttyctl.unix.ttys', 'ttyu0', file=console_hardening_path) }}"
          filter: "{{ lookup('file', console_hardening_path, rstrip=false) | ttyctl.unix.from_ttys | first }}"
"""
FOR_PEOPLE = {"message", "reason", "problem", "summary", "title", "remedy"}
# These differ with the machine, the day, the release or the sample files.
VARYING = {
    *("generated", "backup_file", "before_header", "after_header", "path", "sha256", "collection_version"),
    *("inventory", "system", "examined"),
}
ANSIBLES_OWN = {"warnings", "deprecations", "invocation", "exception"}


def documented(directory):
    """Options with their types, defaults, choices and aliases, and the return values."""
    found = {}
    for kind, names in PAGES.items():
        output = ansible(directory, "doc", "--json", "--type", kind, *(f"ttyctl.unix.{name}" for name in names)).stdout
        for name, page in json.JSONDecoder().raw_decode(output[output.index("{\n") :])[0].items():
            options = (page.get("doc") or page["entry_points"]["main"])["options"]
            found[f"{kind} {name}"] = {"options": _spec(options), "returns": _spec(page.get("return") or {})}
    return found


def _spec(options):
    return {
        name: {
            **{key: option.get(key) for key in ("type", "elements", "default")},
            "required": bool(option.get("required")),
            **{key: dict.fromkeys(option.get(key, ()), True) for key in ("choices", "aliases")},
            "parts": _spec(option.get("suboptions") or option.get("contains") or {}),
        }
        for name, option in options.items()
    }


def finding_ids():
    """The first column of the tables in the manual."""
    rows = [row.split("|") for row in (ROOT / "docs" / "findings.md").read_text().splitlines() if row.startswith("| `")]
    return {row[1].strip(" `"): True for row in rows}


def results(directory):
    (directory / "calls.yml").write_text(CALLS)
    Image(directory / "image")
    run_playbook(directory, "calls.yml", {"stock": make_host(directory, "stock")})
    return _for_programs(json.loads((directory / "results.json").read_text()))


def playbook_runs(directory):
    """Exit statuses and reports. A wrong exit status fails here."""
    hosts = {name: make_host(directory, name, **{"dialect": "freebsd", **layout}) for name, layout in FLEET.items()}
    (directory / "no_password_file" / "master.passwd").unlink()
    runs = {}
    for name, playbook, arguments, status in (
        ("audit", "audit", (), 2),
        ("harden", "harden", (), 2),
        ("harden leaves findings", "harden", ("--limit", "stock,autologin,missing"), 0),
        ("audit passes", "audit", ("--limit", "stock,closed,no_password_file"), 0),
    ):
        run_playbook(
            directory,
            f"ttyctl.unix.{playbook}",
            hosts,
            f"-ettys_report_dir={name.split()[0]}",
            *arguments,
            status=status,
        )
        report = json.loads((directory / name.split()[0] / "report.json").read_text())
        if name == "audit":
            shutil.copy(directory / "audit" / "report.json", directory / "first.json")
        report["hosts"] = {host["host"]: {**host, "diff": host["diff"].partition("@@")[2]} for host in report["hosts"]}
        del report["findings"]  # its numbers grow with each new kind of finding; the schema holds its form
        runs[name] = _for_programs(report)
    return runs


def _for_programs(value):
    """Wording may change, so of text for people only its presence counts. Findings are keyed, so that more may come."""
    if isinstance(value, list):
        return [_for_programs(item) for item in value]
    if not isinstance(value, dict):
        return value
    kept = {key: item for key, item in value.items() if key not in ANSIBLES_OWN}
    if isinstance(kept.get("findings"), list):
        # Who owns the files depends on who runs the tests.
        found = [item for item in kept["findings"] if item["id"] != "unsafe-permissions"]
        kept["findings"] = {f"{item['id']} {item['line']}": item for item in found}
    return {key: bool(item) if key in FOR_PEOPLE | VARYING else _for_programs(item) for key, item in kept.items()}


PARTS = {
    "documented": documented,
    "finding_ids": lambda _directory: finding_ids(),
    "results": results,
    "playbook_runs": playbook_runs,
}

if __name__ == "__main__":
    import tempfile

    Path(sys.argv[1]).mkdir(exist_ok=True)
    for part, observe in PARTS.items():
        with tempfile.TemporaryDirectory() as scratch:
            text = json.dumps(observe(Path(scratch)), separators=(",", ":"), sort_keys=True)
            for report in Path(scratch).glob("first.json"):
                Path(sys.argv[1], "report.json").write_text(report.read_text().replace(scratch, "/fleet"))
        Path(sys.argv[1], f"{part}.json").write_text(text + "\n")
