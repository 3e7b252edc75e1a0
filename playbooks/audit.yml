---
- name: Make sure that there are hosts
  hosts: "{{ lookup('ttyctl.unix._playbook', 'hosts', 'audit') }}"
  gather_facts: false
  tasks:
    - name: Look for hosts
      ansible.builtin.import_tasks: tasks/require_hosts.yml

- name: Audit the console, changing nothing
  hosts: "{{ ttys_hosts | default('all') }}"
  serial: "{{ query('ttyctl.unix._playbook', 'serial', 'audit') }}"
  gather_facts: false
  strategy: linear
  ignore_unreachable: true
  check_mode: true
  vars:
    _ttys_action: audit
  tasks:
    - name: Run the role
      ansible.builtin.import_tasks: tasks/run.yml

- name: Report on the audit
  hosts: "{{ ttys_hosts | default('all') }}"
  gather_facts: false
  strategy: linear
  vars:
    _ttys_action: audit
  tasks:
    - name: Report
      ansible.builtin.import_tasks: tasks/report.yml
