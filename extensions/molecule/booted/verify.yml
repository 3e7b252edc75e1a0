---
- name: Verify through a boot
  hosts: guests
  gather_facts: false
  become: true
  tasks:
    - name: Ask to turn the serial ports off
      ttyctl.unix._console_hardening:
      vars: {console_hardening_disable: ["ttyS*"]}
      check_mode: true
      register: asked
      failed_when: ('lock you out' in asked.result.reason | string) != (vga == 'none')

    - name: Put ways in where only the next boot starts them
      ansible.builtin.raw: >-
        sed -i '1s/$/ systemd.debug_shell=1/' /boot/grub/grub.cfg &&
        printf '#!/bin/sh\nopenvt -c 8 -- /bin/sh\n' >/etc/rc.local && chmod 755 /etc/rc.local
      when: vga != 'none'
      changed_when: true

    - name: Check that the audit sees them coming
      ansible.builtin.include_tasks: tasks/audit.yml
      vars:
        raises: "{{ [] if vga == 'none' else ['autologin /etc/rc.local', 'autologin tty9'] }}"

    - name: Boot to rescue mode
      ansible.builtin.raw: sed -i '1s/$/ systemd.unit=rescue.target/' /boot/grub/grub.cfg && systemd-run --on-active=2 reboot
      changed_when: true

    - name: Check that it asks for the password, and go on to the default target
      ansible.builtin.include_tasks: tasks/serial.yml
      loop: [{try: "ttyS0 root --wait-for 'continue.: |\\n# '", meets: admitted}]

    - name: Wait for SSH
      ansible.builtin.wait_for_connection: {timeout: 600, connect_timeout: 30, sleep: 5}

    - name: Wait for the end of the boot
      ansible.builtin.raw: systemctl is-system-running --wait || true
      changed_when: false

    - name: Try the serial ports
      ansible.builtin.include_tasks: tasks/serial.yml
      loop: [{try: ttyS0 root, meets: admitted}, {try: ttyS1 alice --patience 10, meets: silent}]

    - name: Try the virtual terminals
      ansible.builtin.include_tasks: tasks/screen.yml
      loop:
        - {at: 1, meets: refused}
        - {at: 2, try: alice, meets: admitted}
        - {at: 3, try: alice --patience 10, meets: silent}
        - {at: 8, try: root --leave-at shell, meets: open}
        - {at: 9, meets: open}

    - name: Take the causes away, which leaves the shell that openvt has started
      ansible.builtin.raw: >-
        rm -f /etc/rc.local; sed -i 's/ systemd.debug_shell=1//' /boot/grub/grub.cfg; systemctl mask --now debug-shell
      changed_when: true

    - name: Check that the audit finds that shell and nothing else
      ansible.builtin.include_tasks: tasks/audit.yml
      vars:
        raises: "{{ [] if vga == 'none' else ['autologin tty8'] }}"

    - name: Undo the hardening as the manual says
      ansible.builtin.shell: |
        set -e
        {{ manual | regex_search('(?s)## Undo.*?```sh\n(.*?)```', '\1') | first }}
      vars:
        manual: "{{ lookup('ansible.builtin.file', checkout ~ '/docs/linux.md') }}"
      changed_when: true

    - name: Check that the serial port has its login again, also for root
      ansible.builtin.include_tasks: tasks/serial.yml
      loop: [{try: ttyS1 root, meets: admitted}]

    - name: Check the same of the virtual terminal
      ansible.builtin.include_tasks: tasks/screen.yml
      loop: [{at: 3, meets: admitted}]
