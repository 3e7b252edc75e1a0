---
- name: Give the machine accounts, and terminals on null modems
  hosts: machine
  gather_facts: false
  tasks:
    - name: Copy the program that sits at the terminals
      ansible.builtin.copy:
        src: ../../../tests/support/knock.py
        dest: "{{ scratch }}/knock.py"
        mode: "0644"

    - name: Add them, with an autologin on the fourth
      ansible.builtin.shell: |
        {{ helpers }}
        set -o pipefail
        echo root-secret | pw usermod root -h 0
        echo alice-secret | pw useradd alice -d / -s /bin/sh -h 0
        save without-terminals
        for tty in nmdm1A nmdm2A nmdm3A; do line '/usr/libexec/getty 3wire'; done
        tty=nmdm4A
        class al=root
        reload
        for tty in nmdm2A nmdm3A nmdm4A; do try; done
      register: tried
      changed_when: true
      failed_when: tried.stdout_lines != ['admitted', 'admitted', 'open']
