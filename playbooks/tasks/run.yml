---
# No host fails in this play: Ansible would end the run after a wave in which all do, and there would be no report.
- name: Run the role, and hold a failure back for the report
  block:
    - name: Run the role
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening
  rescue:
    - name: Keep the error
      ttyctl.unix._fleet:
        step: rescue
      register: _ttys_rescued

    - name: Forget an older result
      ansible.builtin.set_fact:
        console_hardening_result: "{{ _ttys_rescued.result }}"
