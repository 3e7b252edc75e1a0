---
# No host fails in this play: Ansible would end the run after a wave in which all do, and there would be no report.
- name: Begin a wave # noqa: run-once[task] (the plays fix the strategy)
  run_once: true
  block:
    - name: Begin a wave
      ttyctl.unix._fleet:
        step: begin
      register: _ttys_wave

    - name: Forget older results
      ansible.builtin.set_fact:
        console_hardening_result: "{{ _ttys_wave.result }}"

- name: Run the role, and hold a failure back for the report
  when: not console_hardening_result.held | default('')
  block:
    - name: Run the role
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening
  rescue:
    - name: Keep the error
      ansible.builtin.set_fact:
        _ttys_error: "{{ ansible_failed_result.msg | default('') }}"
