---
- name: Knock at a serial port
  ansible.builtin.command: "{{ knock }} --patience 120 {{ sockets }}/{{ item.try }}"
  delegate_to: localhost
  become: false
  register: tried
  changed_when: false
  failed_when: tried.stdout != item.meets
