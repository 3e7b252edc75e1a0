---
- name: See whether the machine has SSH keys to copy, and sudo
  ansible.builtin.raw: ls -1d /root/.ssh/authorized_keys /usr/local/etc/sudoers.d
  register: has
  changed_when: false
  failed_when: false

- name: Audit as an account with a noisy csh
  when: "'/root/.ssh/authorized_keys' in has.stdout_lines"
  block:
    - name: Make the account
      ansible.builtin.raw: "{{ step }} add_carol"
      changed_when: true

    - name: Ask the module
      ttyctl.unix.ttys_info:
      vars: {ttys_snapshot: false}
      register: by_module

    - name: Check that the snapshot says the same through each way to become root
      ttyctl.unix.ttys_info:
      vars:
        ansible_user: carol
        ansible_python_interpreter: /nonexistent
        ansible_become: true
        ansible_become_method: "{{ item.0 }}"
        ansible_become_password: "{{ 'root-secret' if item.0 == 'su' else '' }}"
        ansible_pipelining: "{{ item.1 }}"
      register: info
      failed_when: info is failed or [info.entries, info.findings] != [by_module.entries, by_module.findings]
      loop: "{{ (['su', 'sudo'] if '/usr/local/etc/sudoers.d' in has.stdout_lines else ['su']) | product([true, false]) }}"

    - name: Check that without root it asks for root
      ttyctl.unix.ttys_info:
      vars: {ansible_user: carol, ansible_become: false, ansible_python_interpreter: /nonexistent, ansible_ssh_use_tty: false}
      register: info
      failed_when: "'become: true' not in info.findings | selectattr('id', 'eq', 'not-checked') | string"
