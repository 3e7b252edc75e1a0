---
- name: Make a jail that shares the machine's files, and a Python that enters it
  ansible.builtin.shell: |
    set -eu
    jail -c name=ttyctl path=/ persist
    printf '#!/bin/sh\nexec /usr/sbin/jexec ttyctl {{ ansible_python_interpreter }} "$@"\n' >{{ scratch }}/jailed
    chmod 755 {{ scratch }}/jailed
  changed_when: true

- name: Work in the jail
  vars:
    ansible_python_interpreter: "{{ scratch }}/jailed"
  block:
    - name: Run the role
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening

    - name: Check that it is exempt, and that turning a line off there signals nobody
      ttyctl.unix.ttys: {name: "{{ tty }}", state: "off"}
      register: jailed
      failed_when: jailed.reloaded or not jailed.changed or console_hardening_result.verdict != 'exempt'
  always:
    - name: Remove the jail
      ansible.builtin.raw: jail -r ttyctl
      changed_when: true

- name: Check that the machine's getty is still there
  ansible.builtin.include_tasks: ../../bsd/tasks/knock.yml
  loop: [{at: serial, meets: admitted}]

- name: Turn the line on again
  ttyctl.unix.ttys: {name: "{{ tty }}", state: "on"}
