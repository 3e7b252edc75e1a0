---
- name: Switch to a virtual terminal, and knock
  ansible.builtin.command:
    cmd: python3 - --start 'chvt {{ item.at }}' --patience 120 screen{{ item.at }} {{ item.try | default('root') }}
    stdin: "{{ lookup('ansible.builtin.file', checkout ~ '/tests/support/knock.py') }}"
  register: tried
  changed_when: false
  failed_when: tried.stdout != item.meets
  when: vga != 'none'
