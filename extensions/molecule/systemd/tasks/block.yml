---
- name: Give login a stack of its own, and try a wrong password
  ansible.builtin.shell: |
    . /scenario/helpers.sh
    back_to_stock
    echo tty2 >/etc/securetty
    printf '%s\n' {{ stack.rules | map('quote') | join(' ') }} 'session required pam_permit.so' >/etc/pam.d/login
    try tty2 getty@tty2 root 30 --password wrong
    systemctl stop getty@tty2
  register: before
  changed_when: true
  failed_when: before.stdout != stack.before | default('refused')

- name: Harden
  ansible.builtin.import_role:
    name: ttyctl.unix.console_hardening
  vars:
    console_hardening_root_ttys: "{{ none if stack.before is defined else ['tty2'] }}"
    console_hardening_disable: []

- name: Check that only the right password gets in, and that a service without a terminal still starts
  ansible.builtin.shell: |
    . /scenario/helpers.sh
    try tty2 getty@tty2 root 30 --password wrong
    try tty2 getty@tty2
    # The service stays, because stopping one with a PAM session can hang in a container.
    systemd-run --quiet --service-type=oneshot --remain-after-exit --property PAMName=login --property User=root true
  register: after
  changed_when: false
  failed_when: after.rc != 0 or after.stdout_lines != ['refused', 'admitted'] or console_hardening_result.status != 'changed'
