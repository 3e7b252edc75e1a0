---
- name: Knock
  ansible.builtin.command: "{{ knock }} {{ ports[item.at] }} {{ item.try | default('root') }}"
  delegate_to: localhost
  register: tried
  changed_when: false
  failed_when: tried.stdout != item.meets or item.sees | default('') not in tried.stderr
