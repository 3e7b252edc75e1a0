---
# For a host with the variable `fields`.
- name: Set a line's state, flags, group and window
  ttyctl.unix.ttys:
    dialect: "{{ fields.dialect }}"
    name: "{{ fields.name }}"
    command: "{{ fields.command | default(omit) }}"
    state: "{{ fields.state }}"
    add_flags: "{{ fields.flags }}"
    group: "{{ fields.group | default(omit) }}"
    window: "{{ fields.window }}"

- name: Add a line and change it by a pattern, in one batch
  ttyctl.unix.ttys:
    dialect: "{{ fields.dialect }}"
    entries:
      - {name: spare1, command: /bin/echo "one word", type: vt100}
      - {match: "spare[1,2]", state: "off", window: "/bin/echo :1"}
