---
- name: Choose whether single-user mode asks
  ttyctl.unix.ttys: {name: console, secure: "{{ boot.secure }}"}

- name: Start from another speed, whichever the machine came with
  ttyctl.unix.serial_console: {speed: 19200}

- name: Set the console's speed
  ttyctl.unix.serial_console: {speed: "{{ boot.speed }}"}
  register: configured
  failed_when: not configured.reboot_required

- name: Boot to single-user mode, with a daemon in rc.local
  ansible.builtin.raw: "{{ step }} boot_single"
  changed_when: true

- name: Try to get in, and go on to multi-user mode
  ansible.builtin.include_tasks: knock.yml
  loop:
    - {at: console, try: "root --wait-for 'Password:|RETURN for'", meets: "{{ boot.meets }}"}

- name: Forget the connection from before the boot
  ansible.builtin.meta: reset_connection

- name: Wait for SSH
  ansible.builtin.wait_for_connection: {timeout: 300, connect_timeout: 30}

- name: Log in on the console
  ansible.builtin.include_tasks: knock.yml
  loop: [{at: console, try: alice, meets: admitted}]

- name: Check that the console has that speed
  ansible.builtin.raw: "{{ step }} after_boot"
  register: speed
  changed_when: true
  failed_when: speed.stdout | trim != boot.speed | string

- name: Check that the audit says what the console did, and takes the daemon for no session
  ttyctl.unix.ttys_info:
  register: info
  failed_when: >-
    info.findings | rejectattr('severity', 'eq', 'info') | map(attribute='id') | list
    != (['single-user-open'] if boot.meets == 'open' else [])
