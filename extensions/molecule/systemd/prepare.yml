---
- name: Give each container terminals and accounts
  hosts: containers
  gather_facts: false
  tasks:
    - name: Make the terminals
      ansible.builtin.command: podman exec --detach --privileged {{ inventory_hostname }} python3 /scenario/keyboards.py
      changed_when: true
      delegate_to: localhost

    - name: Wait for them
      ansible.builtin.wait_for:
        path: /run/keyboards
        timeout: 60

    - name: Set the passwords, start the gettys, and open rescue mode
      ansible.builtin.shell: |
        . /scenario/helpers.sh
        systemctl is-system-running --wait || true
        useradd --create-home alice
        chpasswd <<END
        root:root-secret
        alice:alice-secret
        END
        mkdir /stock
        cp -a --parents /etc/systemd/system /etc/pam.d/login /etc/passwd /etc/shadow /etc/group /etc/gshadow /stock
        # A shell ignores SIGTERM, and in a container systemd can miss the end of a process. Either would cost 90 seconds.
        mkdir -p /usr/lib/systemd/system.conf.d
        printf '[Manager]\nDefaultTimeoutStopSec=3s\n' >/usr/lib/systemd/system.conf.d/scenario.conf
        run_as rescue /bin/sh
        systemctl daemon-reload
        systemctl restart getty@tty1 getty@tty2 getty@tty3
      changed_when: true
