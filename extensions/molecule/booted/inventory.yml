---
all:
  vars:
    checkout: "{{ (playbook_dir ~ '/../../..') | realpath }}"
    built: "{{ checkout }}/.cache/booted"
    # A socket's path must be short.
    sockets: "{{ lookup('ansible.builtin.env', 'TMPDIR') or '/tmp' }}/ttyctl-booted-{{ inventory_hostname }}"
    knock: "{{ ansible_playbook_python }} {{ checkout }}/tests/support/knock.py"

guests:
  vars:
    ansible_host: 127.0.0.1
    ansible_user: admin
    ansible_ssh_private_key_file: "{{ built }}/key"
    ansible_ssh_common_args: -o UserKnownHostsFile=/dev/null -o StrictHostKeyChecking=no -o LogLevel=ERROR
    ansible_ssh_transfer_method: piped
    ansible_timeout: 90
    ansible_python_interpreter: /usr/bin/python3
    console_hardening_linux: true
    console_hardening_root_ttys: [ttyS0]
    console_hardening_disable: [tty3, ttyS1]
  hosts:
    display: {ansible_port: 22261, vga: std}
    headless: {ansible_port: 22262, vga: none}
