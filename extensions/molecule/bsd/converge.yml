---
- name: Harden
  hosts: machine
  gather_facts: false
  roles:
    - ttyctl.unix.console_hardening
