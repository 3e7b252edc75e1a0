---
# Debian 12 under qemu, through GRUB, with two serial ports: once with a display and once without.
ansible:
  playbooks:
    create: create.yml
    prepare: prepare.yml
    converge: converge.yml
    verify: verify.yml
    destroy: destroy.yml
scenario:
  name: booted
