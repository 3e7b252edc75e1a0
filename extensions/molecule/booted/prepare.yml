---
- name: Open rescue mode
  hosts: guests
  gather_facts: false
  become: true
  tasks:
    - name: Give it a shell
      ansible.builtin.raw: >-
        systemctl is-system-running --wait; mkdir /etc/systemd/system/rescue.service.d &&
        printf '[Service]\nExecStart=\nExecStart=/bin/sh\n' >/etc/systemd/system/rescue.service.d/open.conf && systemctl daemon-reload
      changed_when: true
