---
- name: Harden the machine and its jails
  hosts: machine:jails
  gather_facts: false
  roles:
    - ttyctl.unix.console_hardening
