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

    - name: Undo the hardening as the manual says
      ansible.builtin.shell: |
        set -e
        systemctl stop rescue
        {{ manual | regex_search('(?s)## Undo.*?```sh\n(.*?)```', '\1') | first }}
        cmp /etc/pam.d/login /stock/etc/pam.d/login
      vars:
        manual: "{{ lookup('ansible.builtin.file', playbook_dir ~ '/../../../docs/linux.md') }}"
      changed_when: true

    - name: Try the terminals again
      ansible.builtin.shell: . /scenario/helpers.sh && try {{ item.try }}
      register: tried
      changed_when: false
      failed_when: tried.stdout != item.meets
      loop:
        - {try: tty2 getty@tty2, meets: admitted}
        - {try: tty3 autovt@tty3, meets: admitted}
        - {try: console rescue, meets: open}
