---
# The first task holds a failure back, so that the host still gets its result, its diff and its handlers.
- name: Audit and harden the console
  ttyctl.unix._console_hardening:
  register: _console_hardening_run

- name: Record the result
  ansible.builtin.set_fact:
    console_hardening_result: "{{ _console_hardening_run.result }}"

- name: Fail a host that could not be checked or changed
  ansible.builtin.fail:
    msg: "{{ console_hardening_result.reason }}"
  when: console_hardening_result.status == 'failed'
