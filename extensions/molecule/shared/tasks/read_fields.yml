---
- name: Read the file
  ansible.builtin.slurp: {src: /etc/ttys}
  register: slurped

- name: Bring it to the controller, where lookups read
  ansible.builtin.copy:
    dest: &copy "{{ lookup('ansible.builtin.env', 'MOLECULE_EPHEMERAL_DIRECTORY') }}/{{ inventory_hostname }}.ttys"
    content: "{{ slurped.content | b64decode }}"
    mode: "0600"
  delegate_to: localhost

- name: Look the entries up
  ansible.builtin.set_fact:
    looked_up: "{{ query('ttyctl.unix.ttys', file=copy, dialect=fields.dialect) }}"
    entry: "{{ query('ttyctl.unix.ttys', fields.name, file=copy, dialect=fields.dialect, enabled=true) | first }}"
  vars:
    copy: *copy

- name: Check that the lookup gives what the tasks set
  ansible.builtin.assert:
    that:
      - entry.state == fields.state
      - entry.flags is superset(fields.flags)
      - entry.group == fields.group | default(none)
      - entry.window == fields.window
      - (looked_up[-1].name, looked_up[-1].enabled, looked_up[-1].window) == ('spare1', false, '/bin/echo :1')
    quiet: true

- name: Check that the file takes its own entries unchanged
  ttyctl.unix.ttys: {dialect: "{{ fields.dialect }}", entries: "{{ looked_up }}"}
  register: given_back
  failed_when: given_back.changed or given_back.entries != looked_up

- name: Check that the system reads the same
  when: libc_reads_file
  block:
    - name: Call getttyent
      ansible.builtin.command:
        argv: ["{{ ansible_python_interpreter }}", "-"]
        stdin: "{{ lookup('ansible.builtin.file', tests_directory ~ '/support/getttyent.py') }}"
      register: getttyent
      changed_when: false

    - name: Compare the readings
      ansible.builtin.assert:
        that:
          - own.on
          - fields.flags | map('extract', own) is all
          - own.group | default(none) == entry.group
          - libc | map(attribute='window') | list == looked_up | map(attribute='window') | map('default', '', true) | list
          - libc | map(attribute='command') | list == looked_up | map(attribute='command') | list
        quiet: true
      vars:
        libc: "{{ getttyent.stdout | from_json }}"
        own: "{{ libc | selectattr('name', 'eq', fields.name) | first }}"
