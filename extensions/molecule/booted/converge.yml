---
- name: Harden
  hosts: guests
  gather_facts: false
  become: true
  roles:
    - ttyctl.unix.console_hardening
