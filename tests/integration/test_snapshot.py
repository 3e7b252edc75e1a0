"""The action plugins, through Ansible itself."""

from __future__ import annotations

import yaml

from support.files import FREEBSD
from support.playbooks import make_host, run_tasks

HARDENED = FREEBSD.replace(b" secure\n", b" insecure\n")
NO_PYTHON = {"ansible_python_interpreter": "/nonexistent/python3"}


def test_both_ways_give_the_same_and_what_the_host_says_stays_text(tmp_path):
    host = make_host(tmp_path, "host", HARDENED + b"ttyv9 none '{{6*7}}' off {{7*7}} # {{ 6 * 7 }}\n")
    tasks = """
    - {ttyctl.unix.ttys: {path: "{{ console_hardening_path }}", match: ["*"]}, register: lines, loop: [1]}
    - {ttyctl.unix.ttys_info: {path: "{{ console_hardening_path }}"}, register: info}
    - {ttyctl.unix.gettytab: {path: "{{ console_hardening_path | dirname }}/gettytab", name: Pc}, register: classes}
    - ttyctl.unix.ttys: {path: "{{ console_hardening_path }}", name: ttyv0, type: no}
      register: slip
      ignore_errors: true
    - import_role: {name: ttyctl.unix.console_hardening}
    - set_fact: {said: "{{ results | to_json(sort_keys=true) | replace(cores_own, '') | b64encode }}"}
      vars:
        results: "{{ [lines, info, classes, slip.msg, console_hardening_result] }}"
        cores_own: '"ansible_parsed": true, '  # ansible-core 2.22 adds it to whatever a module has printed
    - assert:
        that:
          - said | b64decode | from_json == hostvars.module.said | b64decode | from_json
          - comment | length == 11 and '49' not in info.warnings | join | replace(dir, '')
      vars: {comment: "{{ info.entries[-1].comment }}"}
    """
    host["dir"] = str(tmp_path)
    hosts = {"snapshot": {**host, **NO_PYTHON}, "module": {**host, "ttys_snapshot": "no"}}
    assert "{{7*7}}" in run_tasks(tmp_path, tasks, hosts=hosts)


def test_what_needs_python_says_why_and_changes_nothing(tmp_path):
    tasks = """
    - {ttyctl.unix.ttys: {path: "{{ console_hardening_path }}", name: ttyv0, state: "off"}, register: change}
    - {ttyctl.unix.ttys_info: {path: "{{ console_hardening_path }}"}, vars: {ttys_snapshot: false}, register: asked}
    - {ttyctl.unix.ttys_info: {path: "{{ console_hardening_path }}"}, vars: {ttys_snapshot: flase}, register: slip}
    - {ttyctl.unix.ttys_info: {pth: /x}, register: misspelt}
    - import_role: {name: ttyctl.unix.console_hardening}
    - assert:
        that:
          - "'it has something to change' in change.msg and 'install Python' in change.msg"
          - "'ttys_snapshot is false' in asked.msg"
          - "'must be true or false' in slip.msg"
          - "'pth' in misspelt.msg"
          - "'install Python' in console_hardening_result.reason and not console_hardening_result.may_have_changed"
      ignore_errors: false
    """
    block = [{"block": yaml.safe_load(tasks), "ignore_errors": True}]
    output = run_tasks(tmp_path, block, hosts={"host": {**make_host(tmp_path, "host"), **NO_PYTHON}})
    assert "Traceback" not in output
    assert (tmp_path / "host" / "ttys").read_bytes() == FREEBSD


def test_an_async_task_runs_the_module(tmp_path):
    tasks = """
    - {ttyctl.unix.ttys_info: {path: "{{ console_hardening_path }}"}, async: 60, poll: 1, register: info}
    - assert: {that: [info.ansible_job_id is defined, info.entries | length == 17]}
    """
    host = {**make_host(tmp_path, "host"), "ansible_async_dir": str(tmp_path / "async")}
    assert "failed=0" in run_tasks(tmp_path, tasks, hosts={"host": host})
