---
- name: Harden
  hosts: machine
  gather_facts: false
  roles:
    - ttyctl.unix.console_hardening

- name: Run the module's tasks
  hosts: machine, jails
  gather_facts: false
  tasks:
    - name: Set the fields
      ansible.builtin.import_tasks: ../shared/tasks/set_fields.yml
