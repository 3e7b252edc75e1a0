---
- name: Verify at the terminals
  hosts: containers
  gather_facts: false
  tasks:
    - name: Audit
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening
      check_mode: true

    - name: Check the verdict and the picture
      ansible.builtin.assert:
        that:
          - console_hardening_result.verdict == 'hardened'
          - console_hardening_result.status == 'compliant'
          - "console_hardening_result.terminals | dict2items | selectattr('value', 'eq', 'root') | map(attribute='key')
             | sort == ['single-user', 'tty1']"
        fail_msg: "{{ console_hardening_result | to_json }}"

    - name: Try the hardened terminals
      ansible.builtin.shell: . /scenario/helpers.sh && try {{ item.try }}
      register: tried
      changed_when: false
      failed_when: tried.stdout != item.meets
      loop:
        - {try: tty1 getty@tty1, meets: admitted}
        - {try: tty2 getty@tty2, meets: refused}
        - {try: tty2 getty@tty2 alice, meets: admitted}
        - {try: console console-getty, meets: refused}
        - {try: tty3 getty@tty3 root 4, meets: silent}
        - {try: tty3 autovt@tty3 root 4, meets: silent}
        - {try: console rescue, meets: admitted}

    - name: Check that root keeps the pseudo-terminals exactly if the settings name them
      ansible.builtin.include_tasks: tasks/pseudo_terminals.yml
      when: boot_arguments is not defined
      loop_control: {loop_var: choice}
      loop:
        - {root_ttys: [tty1], admits: nobody}
        - {root_ttys: [tty1, "pts/*"], admits: root}

    - name: Check that the block for root's terminals admits nobody
      ansible.builtin.include_tasks: tasks/block.yml
      when: boot_arguments is not defined
      loop_control: {loop_var: stack}
      loop:
        - rules: [auth sufficient pam_unix.so, account required pam_unix.so]
        - rules: [auth optional pam_unix.so, account sufficient pam_unix.so]
        - rules: ["auth [success=done default=ignore] pam_unix.so", auth optional pam_env.so, account required pam_unix.so]
        - before: admitted # by the block of release 1.1
          rules:
            - "# BEGIN ttyctl.unix console_hardening"
            - auth [success=ok ignore=ignore user_unknown=ignore module_unknown=ignore default=bad] pam_securetty.so noconsole
            - "# END ttyctl.unix console_hardening"
            - auth sufficient pam_unix.so
            - account required pam_unix.so
