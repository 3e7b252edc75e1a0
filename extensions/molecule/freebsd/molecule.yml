---
# A throw-away FreeBSD machine over SSH, and jails on it. docs/maintaining.md says how to name the machine.
ansible:
  playbooks:
    create: create.yml
    prepare: prepare.yml
    converge: converge.yml
    verify: verify.yml
    destroy: destroy.yml
scenario:
  name: freebsd
