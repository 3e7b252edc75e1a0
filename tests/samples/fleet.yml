---
# The inventory of scripts/demo. Each host is a folder of sample files on this machine.
all:
  vars:
    ansible_connection: local
    ansible_python_interpreter: "{{ ansible_playbook_python }}"
    console_hardening_path: .cache/demo/{{ inventory_hostname }}/ttys
    console_hardening_mend: [autologin, syntax]
  hosts:
    web: # FreeBSD as installed
    desk: # FreeBSD with an autologin that someone forgot
    lobby: # FreeBSD with one that is meant
      console_hardening_accept:
        - {id: autologin, name: ttyv0, reason: Information screen in the lobby}
    gateway: # OpenBSD, where root is to keep one terminal
      console_hardening_root_ttys: [ttyC0]
    build: # NetBSD
