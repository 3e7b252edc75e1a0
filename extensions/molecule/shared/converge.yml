---
- name: Harden
  hosts: containers
  gather_facts: false
  roles:
    - ttyctl.unix.console_hardening
  tasks:
    - name: Run the module's tasks
      ansible.builtin.import_tasks: tasks/set_fields.yml
      when: fields is defined
