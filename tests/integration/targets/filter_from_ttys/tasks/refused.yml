---
- name: Call the filter
  ansible.builtin.debug:
    msg: "{{ (item.text * item.times | default(1)) | ttyctl.unix.from_ttys(**item.options | default({})) }}"
  register: filter_from_ttys_outcome
  ignore_errors: true

- name: Check the message
  ansible.builtin.assert:
    that: filter_from_ttys_outcome is failed and item.says in filter_from_ttys_outcome.msg
