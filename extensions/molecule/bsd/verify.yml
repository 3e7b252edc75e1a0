---
- name: Verify
  hosts: machine
  gather_facts: false
  tasks:
    - name: Verify the edit and the reload
      ansible.builtin.import_tasks: tasks/terminals.yml

    - name: Verify what only this system has
      ansible.builtin.include_tasks: ../{{ system | lower }}/tasks/{{ own }}
      loop: "{{ own_tasks | default([]) }}"
      loop_control: {loop_var: own}

    - name: Verify single-user mode and the serial console through a boot
      ansible.builtin.include_tasks: tasks/boot.yml
      loop: [{secure: false, meets: admitted, speed: 115200}, {secure: true, meets: open, speed: 57600}]
      loop_control: {loop_var: boot}
