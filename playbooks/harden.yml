---
# Each play's `hosts` also does a step of the run, which nothing can skip: see plugin_utils/_fleet_run.py.
- name: Make sure that there are hosts
  hosts: "{{ query('ttyctl.unix._playbook', 'begin', 'harden') }}"
  gather_facts: false
  tasks:
    - name: Look for hosts
      ansible.builtin.import_tasks: tasks/require_hosts.yml

- name: Harden the console
  hosts: "{{ query('ttyctl.unix._playbook', 'hosts', 'harden') }}"
  serial: "{{ query('ttyctl.unix._playbook', 'serial', 'harden') }}"
  gather_facts: false
  strategy: linear
  any_errors_fatal: false
  ignore_unreachable: true
  vars:
    _ttys_action: harden
  tasks:
    - name: Run the role
      ansible.builtin.import_tasks: tasks/run.yml

- name: Report on the hardening
  hosts: "{{ query('ttyctl.unix._playbook', 'conclude', 'harden') }}"
  gather_facts: false
  strategy: linear
  any_errors_fatal: false
  tasks:
    - name: Report
      ansible.builtin.import_tasks: tasks/report.yml

- name: Make sure that the exit status agrees with the report
  hosts: "{{ query('ttyctl.unix._playbook', 'finish', 'harden') }}"
  gather_facts: false
  tasks: []
