---
- name: Ask for lines as they are
  ttyctl.unix.ttys: {match: ["*"]}
  register: lines

- name: Ask for a class as it is
  ttyctl.unix.gettytab: {name: plain}
  register: getty_class

- name: Audit
  when: audit_needs_module is not defined
  check_mode: true
  block:
    - name: Read the file
      ttyctl.unix.ttys_info:
      register: info

    - name: See what a serial console would change
      ttyctl.unix.serial_console: {speed: 38400}
      register: console

    - name: See what the role would change
      ansible.builtin.include_role:
        name: ttyctl.unix.console_hardening
      vars:
        console_hardening_disable: ["{{ console_line }}"]

- name: Keep what they said
  ansible.builtin.set_fact:
    said: "{{ said | default({}) | combine({way: results}) }}"
  vars:
    results:
      lines: "{{ lines }}"
      class: "{{ getty_class }}"
      info: "{{ info }}"
      serial: "{{ console }}"
      audit: "{{ console_hardening_result }}"
