---
# Every task of a target names a path in this folder, so none can reach the machine's own /etc/ttys.
- name: Make a temporary folder
  ansible.builtin.tempfile: {state: directory, prefix: ttyctl}
  register: setup_folder_made
  notify: Remove the temporary folder

- name: Name it
  ansible.builtin.set_fact:
    setup_folder_path: "{{ setup_folder_made.path }}"
