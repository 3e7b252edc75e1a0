---
- name: Audit
  ansible.builtin.import_role:
    name: ttyctl.unix.console_hardening
  check_mode: true

- name: Check the findings above info, by id and terminal
  ansible.builtin.assert:
    that: found | map(attribute='id') | zip(found | map(attribute='name')) | map('join', ' ') | unique | sort == raises
    fail_msg: "{{ found | to_json }}"
  vars:
    found: "{{ console_hardening_result.findings | rejectattr('severity', 'eq', 'info') }}"
