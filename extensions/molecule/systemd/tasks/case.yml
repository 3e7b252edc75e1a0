---
- name: Set the case up, and try to get in
  ansible.builtin.shell: |
    . /scenario/helpers.sh
    back_to_stock
    {{ case.setup }}
    systemctl daemon-reload
    try {{ case.try | default('tty2 getty@tty2') }}
  register: tried
  changed_when: true

- name: Audit
  ansible.builtin.import_role:
    name: ttyctl.unix.console_hardening
  vars: &no_settings
    console_hardening_single_user_password: false
    console_hardening_root_ttys: null
    console_hardening_disable: []
    console_hardening_trusted: "{{ case.trusted | default([]) }}"
  check_mode: true

- name: Check that a way in is raised exactly when there is one
  ansible.builtin.assert:
    that:
      - tried.stdout == case['meets_on_' ~ debian] | default(case.meets)
      - (case.finding | default('autologin') in found) == (tried.stdout == 'open')
      - (console_hardening_result.verdict == 'hardened') == (tried.stdout != 'open') or boot_arguments is defined
      - case.also | default([]) is subset(found)
    quiet: true
    fail_msg: "{{ [case, tried.stdout, tried.stderr, console_hardening_result.findings] | to_json }}"
  vars:
    found: "{{ console_hardening_result.findings | map(attribute='id') | list }}"

- name: Close it
  when: case.once_hardened is defined
  block:
    - name: Harden
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening
      vars:
        <<: *no_settings
        console_hardening_single_user_password: true
        console_hardening_allow_locked_root: true
        console_hardening_root_ttys: "{{ case.root_ttys | default(none) }}"
        console_hardening_disable: "{{ case.disable | default([]) }}"

    - name: Try again
      ansible.builtin.shell: . /scenario/helpers.sh && try {{ case.try | default('tty2 getty@tty2') }}
      register: tried
      changed_when: false

    - name: Check what that met, and the verdict
      ansible.builtin.assert:
        that:
          - tried.stdout == case.once_hardened
          - console_hardening_result.verdict == case.verdict | default('hardened')
        quiet: true
        fail_msg: "{{ [case.setup, tried.stdout, console_hardening_result.verdict, console_hardening_result.causes] | to_json }}"
