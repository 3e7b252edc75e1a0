---
- name: Remove the containers
  hosts: containers
  gather_facts: false
  tasks:
    - name: Remove the container
      ansible.builtin.command:
        argv: [podman, rm, --force, --ignore, "{{ inventory_hostname }}"]
      changed_when: true
      delegate_to: localhost
