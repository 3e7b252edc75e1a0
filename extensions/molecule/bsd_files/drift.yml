---
- name: Find a drift and mend it
  hosts: with_init
  gather_facts: false
  tasks:
    - name: Comment the console out, and turn a spare terminal back on
      ansible.builtin.replace:
        path: /etc/ttys
        regexp: "{{ item.regexp }}"
        replace: "{{ item.replace }}"
      loop:
        - {regexp: ^console, replace: "#console"}
        - {regexp: '^(tty[vCE]2\s.*\t)off', replace: '\1on'}

    - name: Run the role in check mode
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening
      check_mode: true

    - name: Check that the drift is found
      ansible.builtin.assert:
        that:
          - console_hardening_result.status == 'drift'
          - "'single-user-open' in console_hardening_result.findings | map(attribute='id')"

    - name: Run the role
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening

    - name: Ask what PID 1 saw
      ansible.builtin.command: events
      register: events
      changed_when: false

    - name: Check that the drift is mended with one more reload
      ansible.builtin.assert:
        that:
          - console_hardening_result.status == 'changed'
          - console_hardening_result.verdict == 'hardened'
          - "'single-user-open' not in console_hardening_result.findings | map(attribute='id')"
          - events.stdout_lines == expected_events + ['SIGHUP']
