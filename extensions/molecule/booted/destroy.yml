---
- name: Stop the guests
  hosts: guests
  gather_facts: false
  tasks:
    - name: Stop qemu
      ansible.builtin.shell: "[ ! -e {{ sockets }}/pid ] || pkill --pidfile {{ sockets }}/pid qemu; rm -rf {{ sockets }}"
      changed_when: true
      delegate_to: localhost
