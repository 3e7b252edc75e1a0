---
requires_ansible: ">=2.16.0"
action_groups:
  ttys:
    - gettytab
    - ttys
    - ttys_info
