---
- name: Make sure that there are hosts
  hosts: "{{ lookup('ttyctl.unix._playbook', 'hosts', 'harden') }}"
  gather_facts: false
  tasks:
    - name: Look for hosts
      ansible.builtin.import_tasks: tasks/require_hosts.yml

- name: Harden the console
  hosts: "{{ ttys_hosts | default('all') }}"
  serial: "{{ query('ttyctl.unix._playbook', 'serial', 'harden') }}"
  gather_facts: false
  strategy: linear
  ignore_unreachable: true
  vars:
    _ttys_action: harden
  tasks:
    - name: Run the role
      ansible.builtin.import_tasks: tasks/run.yml

- name: Report on the hardening
  hosts: "{{ ttys_hosts | default('all') }}"
  gather_facts: false
  strategy: linear
  vars:
    _ttys_action: harden
  tasks:
    - name: Report
      ansible.builtin.import_tasks: tasks/report.yml
