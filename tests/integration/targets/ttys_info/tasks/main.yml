---
- name: Write a file with text that looks like a template
  ansible.builtin.copy: {src: ttys, dest: &path "{{ setup_folder_path }}/ttys", mode: "0644"}

- name: Add a typo, and a byte that is not UTF-8
  ansible.builtin.shell: printf 'u a b onn \043 B\374ro\n' >>{{ setup_folder_path | quote }}/ttys
  changed_when: true

- name: Read it with ttys_info
  ttyctl.unix.ttys_info: {path: *path}
  register: ttys_info_read

- name: Read it with ttys
  ttyctl.unix.ttys: {path: *path, match: ["*"]}
  check_mode: true
  diff: true
  register: ttys_info_selected

- name: Read its text
  ansible.builtin.slurp: {src: *path}
  register: ttys_info_text

- name: Read it with the filter
  ansible.builtin.set_fact:
    ttys_info_filtered: "{{ ttys_info_text.content | b64decode | ttyctl.unix.from_ttys }}"
    ttys_info_looked_up: "{{ query('ttyctl.unix.ttys', file='ttys') }}"

- name: Check that every reader gives the same entries, and that nothing was evaluated
  ansible.builtin.assert:
    that:
      - ttys_info_read.entries == ttys_info_selected.entries == ttys_info_filtered
      - ttys_info_read.entries[:3] == ttys_info_looked_up
      - ttys_info_filtered[2].command[2:-2] == ' 6 * 7 '
      - ttys_info_filtered[3].comment == 'Büro'
      - ttys_info_read.findings[0].id == 'unknown-word'
