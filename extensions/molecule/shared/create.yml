---
- name: Start the containers
  hosts: containers
  gather_facts: false
  tasks:
    - name: Build the image
      ansible.builtin.command:
        argv: "{{ ['podman', 'build', '--tag', container_image] + container_build_options }}"
      when: container_build_options | default([]) | length > 0
      changed_when: true
      delegate_to: localhost

    - name: Start the container
      ansible.builtin.command:
        argv: "{{ podman_run + container_options + [container_image] + container_command }}"
      vars:
        podman_run: [podman, run, --detach, --replace, --name, "{{ inventory_hostname }}"]
      changed_when: true
      delegate_to: localhost
