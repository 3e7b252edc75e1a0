---
- name: Take the machine
  hosts: machine
  gather_facts: false
  vars_files: [vars/cases.yml, "../{{ system | lower }}/vars/cases.yml"]
  tasks:
    - name: Stop without a machine that may be changed
      ansible.builtin.fail:
        msg: >-
          This scenario needs a throw-away {{ system }} machine. It changes root's password, opens consoles and reboots it.
          Name a disk image in TTYCTL_BSD_IMAGE, which scripts/molecule boots.
          Or name a running machine in TTYCTL_BSD_HOST, confirm by setting TTYCTL_BSD_MAY_CHANGE to the same name,
          and name its first two serial ports in TTYCTL_CONSOLE and TTYCTL_SERIAL.
      when: not (may_change | bool and ports.console and ports.serial)

    - name: Stop on another system, or on what an earlier run has left
      ansible.builtin.raw: uname -s; ls -1d {{ scratch }} /etc/gettytab.db
      register: found
      changed_when: false
      failed_when: found.stdout_lines[:1] != [system] or scratch in found.stdout_lines or '/etc/gettytab.db' in found.stdout_lines

    - name: Give it the steps, as one script that any login shell can start
      ansible.builtin.shell:
        cmd: mkdir -m 755 {{ scratch }} && cat >{{ scratch }}/steps.sh && {{ step }} take
        stdin: "{{ lookup('ansible.builtin.template', 'steps.sh.j2') }}"
      changed_when: true
