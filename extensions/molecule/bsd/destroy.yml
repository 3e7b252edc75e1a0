---
- name: Put the machine back
  hosts: machine
  gather_facts: false
  tasks:
    - name: Restore its files
      ansible.builtin.shell: "[ ! -d {{ scratch }}/original ] || {{ step }} give_back"
      when: may_change | bool
      changed_when: true
