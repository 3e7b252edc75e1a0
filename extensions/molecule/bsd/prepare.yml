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

    - name: Turn the console's line off, for the module to turn it on
      ansible.builtin.raw: "{{ step }} prepare_fields"
      changed_when: true

    - name: Make a jail with its own root
      ansible.builtin.raw: "{{ step }} make_jail"
      changed_when: true
      when: groups.jails | length > 0
