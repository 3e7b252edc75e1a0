---
- name: Compare the audit with what the real programs do
  hosts: containers
  gather_facts: false
  vars_files: [vars/cases.yml]
  tasks:
    - name: Try each case
      ansible.builtin.include_tasks: tasks/case.yml
      loop: "{{ open_boot_cases if boot_arguments is defined else cases }}"
      loop_control:
        loop_var: case
        label: "{{ case.setup }}"
