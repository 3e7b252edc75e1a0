---
- name: Audit
  ansible.builtin.import_role:
    name: ttyctl.unix.console_hardening
  check_mode: true

- name: Check that the shell which mending has spared keeps the host from passing, and end it as advised
  ansible.builtin.raw: "{{ console_hardening_result.causes[0].message | regex_search('kill -KILL [0-9 ]+') }}"
  register: ended
  changed_when: true
  failed_when: ended.rc != 0 or console_hardening_result.verdict != 'not_hardened'
  when: system != 'FreeBSD' # whose init hangs up when a line's command changes

- name: Check that root keeps one terminal and that the way in is closed
  ansible.builtin.include_tasks: knock.yml
  loop: [{at: console, meets: refused}, {at: console, try: alice, meets: admitted}, {at: serial, meets: admitted}]

- name: Make a class
  ttyctl.unix.gettytab: {name: notice, inherit: plain}

- name: Change the command of a getty that waits
  ttyctl.unix.ttys: {name: "{{ tty }}", command: /usr/libexec/getty notice}

- name: Change its class (a port may lose what getty prints first)
  ttyctl.unix.gettytab:
    name: notice
    capabilities: {sp: 57600, lm: "\r\n\r\nNotice: a\\z ^c ends: here\r\nlogin: "}

- name: Check that the new getty shows the text
  ansible.builtin.include_tasks: knock.yml
  loop: [{at: serial, meets: admitted, sees: 'Notice: a\z ^c ends: here'}]

- name: Wait for the next getty, since a hang-up is lost while init holds it back
  ttyctl.unix.ttys_info:
  register: info
  until: "'not-in-effect' not in info.findings | map(attribute='id')"
  retries: 20

- name: Edit a line's words, and turn it off
  ttyctl.unix.ttys:
    name: "{{ tty }}"
    state: "off"
    type: a "quoted" type
    add_flags: "{{ [] if system == 'FreeBSD' else ['rtscts'] }}"
  register: edited
  failed_when: not edited.reloaded

- name: Check that the getty has gone
  ansible.builtin.include_tasks: knock.yml
  loop: [{at: serial, try: root --patience 5, meets: silent}]

- name: Check that ttyflags has set the flag
  ansible.builtin.raw: stty -f /dev/{{ tty }} -a
  register: stty
  changed_when: false
  failed_when: "' crtscts' not in stty.stdout"
  when: system != 'FreeBSD'

- name: Read the file
  ttyctl.unix.ttys_info:
  register: info

- name: Compare that with the C library's own getttyent
  ansible.builtin.command:
    argv: ["{{ ansible_python_interpreter }}", "-"]
    stdin: "{{ lookup('ansible.builtin.file', tests_directory ~ '/support/getttyent.py') }}"
  register: libc
  changed_when: false

- name: Check that they agree
  ansible.builtin.assert:
    that: libc.stdout | from_json | map(attribute=item) | list == info.entries | map(attribute=item) | list
    quiet: true
  loop: [name, command, type, secure]

- name: Turn it on again, and leave init uninformed
  ttyctl.unix.ttys: {name: "{{ tty }}", state: "on", type: vt100, flags: [secure], reload: false}

- name: Mend the missed reload
  ansible.builtin.import_role:
    name: ttyctl.unix.console_hardening
  vars:
    console_hardening_mend: [not-in-effect]

- name: Check the verdict
  ansible.builtin.assert:
    that: console_hardening_result.verdict == 'hardened' and console_hardening_result.status == 'changed'
    fail_msg: "{{ console_hardening_result.causes | to_json }}"

- name: Check that the getty has come
  ansible.builtin.include_tasks: knock.yml
  loop: [{at: serial, meets: admitted}]
