---
- name: Boot the guests
  hosts: guests
  gather_facts: false
  tasks:
    - name: Build the disk # noqa: run-once[task]
      ansible.builtin.command:
        cmd: "{{ playbook_dir }}/make-disk {{ built }} {{ lookup('ansible.builtin.env', 'TTYCTL_MIRROR') }}"
        creates: "{{ built }}/is-whole"
      delegate_to: localhost
      run_once: true

    - name: Start qemu, with no network beyond one port of loopback
      ansible.builtin.shell: >-
        mkdir -m 700 {{ sockets }} &&
        qemu-system-x86_64 -accel tcg -m 768 -display none -vga {{ vga }} -daemonize -pidfile {{ sockets }}/pid
        -drive file={{ built }}/disk,format=raw,if=virtio,snapshot=on -device virtio-rng-pci
        -nic user,model=virtio-net-pci,restrict=on,hostfwd=tcp:127.0.0.1:{{ hostvars[inventory_hostname].ansible_port }}-:22
        -serial unix:{{ sockets }}/ttyS0,server=on,wait=off,telnet=on -serial unix:{{ sockets }}/ttyS1,server=on,wait=off,telnet=on
      changed_when: true
      delegate_to: localhost

    - name: Wait for SSH
      ansible.builtin.wait_for_connection: {timeout: 900, connect_timeout: 30, sleep: 5}
