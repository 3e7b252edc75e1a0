---
- name: Remove the temporary folder
  ansible.builtin.file: {path: "{{ setup_folder_path }}", state: absent}
