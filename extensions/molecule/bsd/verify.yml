---
- name: Read back what the module's tasks set
  hosts: machine, jails
  gather_facts: false
  tasks:
    - name: Ask the lookup and getttyent
      ansible.builtin.import_tasks: ../shared/tasks/read_fields.yml

- name: Verify the jail
  hosts: jails
  gather_facts: false
  roles:
    - ttyctl.unix.console_hardening
  tasks:
    - name: Check that it is exempt, and that turning a line off there signals nobody
      ttyctl.unix.ttys: {name: "{{ fields.name }}", state: "off"}
      register: jailed
      failed_when: jailed.reloaded or not jailed.changed or console_hardening_result.verdict != 'exempt'

- name: Verify the machine
  hosts: machine
  gather_facts: false
  tasks:
    - name: Check that the jail's changes stayed in the jail, and remove it
      ansible.builtin.raw: "{{ step }} check_jail"
      changed_when: true
      when: groups.jails | length > 0

    - name: Verify what init and login make of the fields
      ansible.builtin.import_tasks: tasks/fields.yml

    - name: Verify the edit and the reload
      ansible.builtin.import_tasks: tasks/terminals.yml

    - name: Verify what works without Python
      ansible.builtin.import_tasks: tasks/without_python.yml

    - name: Verify what only this system has
      ansible.builtin.include_tasks: ../{{ system | lower }}/tasks/{{ own }}
      loop: "{{ own_tasks | default([]) }}"
      loop_control: {loop_var: own}

    - name: Verify single-user mode and the serial console through a boot
      ansible.builtin.include_tasks: tasks/boot.yml
      loop: [{secure: false, meets: admitted, speed: 115200}, {secure: true, meets: open, speed: 57600}]
      loop_control: {loop_var: boot}
