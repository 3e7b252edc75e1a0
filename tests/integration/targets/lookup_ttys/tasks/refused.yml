---
- name: Call the lookup
  ansible.builtin.debug:
    msg: "{{ query('ttyctl.unix.ttys', item.term | default('*'), file=setup_folder_path ~ '/' ~ item.file, **item.options | default({})) }}"
  register: lookup_ttys_outcome
  ignore_errors: true

- name: Check the message
  ansible.builtin.assert:
    that: lookup_ttys_outcome is failed and item.says in lookup_ttys_outcome.msg
