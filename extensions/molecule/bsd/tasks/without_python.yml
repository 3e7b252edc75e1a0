---
- name: Ask the modules
  ansible.builtin.include_tasks: unchanged.yml
  vars: {ttys_snapshot: false, way: modules}

- name: Move Python away
  ansible.builtin.raw: "{{ step }} hide_python"
  changed_when: true

- name: Ask the snapshot
  ansible.builtin.include_tasks: unchanged.yml
  vars: {way: snapshot}

- name: Check that both say the same, and that the audit has found the drift
  ansible.builtin.assert:
    that:
      - said.snapshot == said.modules
      - audit_needs_module is defined or (said.snapshot.audit.status == 'drift' and said.snapshot.audit.diff.after != '')
    fail_msg: "{{ said | to_json }}"

- name: Check that a change says how to install Python
  ttyctl.unix.ttys: {name: "{{ tty }}", state: "off"}
  register: refused
  failed_when: "'something to change' not in refused.msg or 'with the raw module' not in refused.msg"

- name: Bring Python back
  ansible.builtin.raw: "{{ step }} restore_python"
  changed_when: true
