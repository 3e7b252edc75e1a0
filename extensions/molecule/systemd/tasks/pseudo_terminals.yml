---
- name: Start from the stock files
  ansible.builtin.shell: . /scenario/helpers.sh && back_to_stock
  changed_when: true

- name: Harden twice
  ansible.builtin.include_role:
    name: ttyctl.unix.console_hardening
  vars:
    console_hardening_root_ttys: "{{ choice.root_ttys }}"
    console_hardening_disable: []
  loop: [first, second]

- name: Try a pseudo-terminal, and a terminal that is not root's
  ansible.builtin.shell: . /scenario/helpers.sh && on_pseudo_terminal && try tty2 getty@tty2
  register: tried
  changed_when: false
  failed_when: tried.stdout_lines != [choice.admits, 'refused'] or console_hardening_result.status != 'compliant'
