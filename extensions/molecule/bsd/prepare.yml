---
- name: Give the machine an open single-user mode and a way in
  hosts: machine
  gather_facts: false
  tasks:
    - name: Set them up
      ansible.builtin.raw: "{{ step }} prepare"
      changed_when: true

    - name: Try the terminals
      ansible.builtin.include_tasks: tasks/knock.yml
      loop: [{at: console, meets: admitted}, {at: serial, meets: open, try: root --leave-at shell}]
