---
- name: Check that init has started the window= command, with its argument
  ansible.builtin.raw: test -e {{ scratch }}/window
  changed_when: false

- name: Check that the line is on, and that on FreeBSD login admits only bob's class to its group
  ansible.builtin.include_tasks: knock.yml
  loop:
    - {at: console, try: bob --password alice-secret, meets: admitted}
    - {at: console, try: alice, meets: "{{ 'refused' if fields.group is defined else 'admitted' }}"}

- name: Check the guard against login
  when: fields.group is defined
  block:
    - name: Put root's only line into that group
      ttyctl.unix.ttys: {name: "{{ tty }}", group: "{{ fields.group }}"}
      register: grouped

    - name: Check that the warning names who is refused
      ansible.builtin.assert:
        that: grouped.warnings | select('search', "'root', 'alice' cannot log in.*login.conf.db") | list | length == 1
        quiet: true

    - name: Check that a group which shuts everyone out is refused
      ttyctl.unix.ttys: {match: ["*"], group: closed}
      register: closed
      failed_when: closed.changed or 'would lock you out' not in closed.msg | default('')

    - name: Take both lines out of the group
      ttyctl.unix.ttys: {match: ["*"], group: ""}

- name: Take the window and the flags off, through the state off since NetBSD and OpenBSD would keep the window
  ttyctl.unix.ttys: {name: "{{ fields.name }}", state: "{{ item }}", window: "", remove_flags: "{{ fields.flags }}"}
  loop: ["off", "on"]
