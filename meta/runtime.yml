---
requires_ansible: ">=2.16.0"
action_groups:
  ttys:
    - gettytab
    - serial_console
    - ttys
    - ttys_info
