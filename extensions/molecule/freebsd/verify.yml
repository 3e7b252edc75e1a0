---
- name: Verify the jails through getttyent
  ansible.builtin.import_playbook: ../shared/verify.yml

- name: Verify the machine
  hosts: machine
  gather_facts: false
  vars_files: [vars/cases.yml]
  tasks:
    - name: Verify the hardening and the reload
      ansible.builtin.import_tasks: tasks/terminals.yml

    - name: Verify the write
      ansible.builtin.import_tasks: tasks/files.yml

    - name: Compare the audit with what init, getty and login do
      ansible.builtin.include_tasks: tasks/case.yml
      loop: "{{ cases }}"
      loop_control:
        loop_var: case
        index_var: number
        label: "{{ case.setup }}"
