---
- name: Work on a small file of FreeBSD
  module_defaults:
    ttyctl.unix.ttys: {path: "{{ setup_folder_path }}/ttys", dialect: freebsd}
  block:
    - name: Write it
      ansible.builtin.copy:
        dest: "{{ setup_folder_path }}/ttys"
        content: |
          ttyv0  "/usr/libexec/getty Pc"     xterm   onifexists secure
          ttyu1  "/usr/libexec/getty 3wire"  vt100   off secure  # the modem
        mode: "0644"

    - name: Set state, flags, group and window, twice
      ttyctl.unix.ttys: {name: ttyu1, state: onifexists, flags: [dialup], group: modem, window: "/bin/x :0"}
      loop: [first, second]
      register: ttys_edits

    - name: Write a bare off where text belongs
      ttyctl.unix.ttys: {name: ttyu1, type: off} # noqa: yaml[truthy]
      register: ttys_slip
      ignore_errors: true

    - name: Read the file
      ansible.builtin.slurp: {src: "{{ setup_folder_path }}/ttys"}
      register: ttys_file

    - name: Check the results
      ansible.builtin.assert:
        that:
          - ttys_edits.results | map(attribute='changed') | list == [true, false]
          - ttys_slip is failed and 'type takes text' in ttys_slip.msg
          - (ttys_file.content | b64decode).splitlines()[1] == expected
      vars:
        expected: 'ttyu1  "/usr/libexec/getty 3wire"  vt100   onifexists insecure dialup window="/bin/x :0" group=modem  # the modem'
