---
# Debian 12 and 13 with systemd as PID 1, verified through their own agetty, login and sulogin.
ansible:
  playbooks:
    prepare: prepare.yml
    verify: verify.yml
    side_effect: ways_in.yml
scenario:
  name: systemd
  test_sequence: [create, prepare, converge, idempotence, verify, side_effect, destroy]
