---
- name: Audit
  ansible.builtin.import_role:
    name: ttyctl.unix.console_hardening
  check_mode: true

- name: Check that root keeps one terminal, one is off and the autologin is closed
  ansible.builtin.shell: |
    {{ helpers }}
    tty=nmdm1A try
    tty=nmdm2A try alice
    tty=nmdm2A try
    tty=nmdm3A try root --patience 6
    tty=nmdm4A try alice
  register: tried
  changed_when: false
  failed_when: >-
    tried.stdout_lines != ['admitted', 'admitted', 'refused', 'silent', 'admitted']
    or console_hardening_result.verdict != 'hardened'

- name: Make a class
  ttyctl.unix.gettytab:
    name: greeting
    inherit: 3wire
    capabilities: {sp: 57600, im: "\r\nNotice: a\\b ^C ends: here\r\n"}

- name: Add a line with that class, and leave init uninformed
  ttyctl.unix.ttys: {name: nmdm5A, command: /usr/libexec/getty greeting, type: vt100, state: "on", reload: false}

- name: Turn a line on in a jail
  ttyctl.unix.ttys: {name: ttyv1, state: "on"}
  delegate_to: ttyctl_managed
  register: jailed

- name: Check that no signal has reached init
  ansible.builtin.shell: |
    {{ helpers }}
    tty=nmdm5A try alice --patience 6
  register: tried
  changed_when: false
  failed_when: tried.stdout != 'silent' or jailed.reloaded or not jailed.changed

- name: Mend the missed reload
  ansible.builtin.import_role:
    name: ttyctl.unix.console_hardening
  vars:
    console_hardening_mend: [not-in-effect]

- name: Check that getty has come, with the class's speed and text
  ansible.builtin.shell: |
    {{ helpers }}
    stty -f /dev/nmdm5A speed
    tty=nmdm5A try alice
  register: tried
  changed_when: false
  failed_when: tried.stdout_lines != ['57600', 'admitted'] or notice not in tried.stderr
  vars:
    notice: 'Notice: a\b ^C ends: here'

- name: Leave login waiting for a password
  ansible.builtin.shell: |
    {{ helpers }}
    tty=nmdm1A try root --leave-at password
  changed_when: true

- name: Turn both lines off
  ttyctl.unix.ttys: {match: [nmdm1A, nmdm5A], state: "off"}
  register: turned_off

- name: Check that the getty has gone, and that the login which has not is warned of
  ansible.builtin.shell: |
    {{ helpers }}
    tty=nmdm5A try alice --patience 6
    tty=nmdm1A try
  register: tried
  changed_when: false
  failed_when: >-
    tried.stdout_lines != ['silent', 'admitted']
    or turned_off.warnings | default([]) | select('search', 'pkill -KILL -t nmdm1A') | list | length != 1
