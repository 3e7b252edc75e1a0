---
- name: Check that it reads a text in the dialect that is named
  ansible.builtin.assert:
    that:
      - (line | ttyctl.unix.from_ttys('freebsd') | first).group == 'modem'
      - not (line | ttyctl.unix.from_ttys('glibc') | first).enabled
  vars:
    line: "ttyu1 getty vt100 onifexists group=modem\n"

- name: Give it bad input
  ansible.builtin.include_tasks: refused.yml
  loop:
    - {text: "#", times: 4194305, says: 4 MiB}
    - {text: "tty00 a b onn\n", options: {strict: true}, says: unknown-word}
    - {text: t a b, options: {dialect: linux}, says: glibc}
    - {text: t a b, options: {dialet: glibc}, says: no option dialet}
    - {text: [t a b], says: takes the text}

- name: Give it a variable that is not defined
  ansible.builtin.debug:
    msg: "{{ misspelt | ttyctl.unix.from_ttys }}"
  register: filter_from_ttys_outcome
  ignore_errors: true

- name: Check that Ansible's own message names it
  ansible.builtin.assert:
    that: filter_from_ttys_outcome.msg is search('misspelt. is undefined')
