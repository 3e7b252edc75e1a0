---
- name: Record one host, for scripts/record
  hosts: all
  gather_facts: false
  vars:
    settings: {linux: true}
  tasks:
    - name: Audit, and record the answers
      recording: {settings: "{{ settings }}"}
      register: audited

    - name: Knock
      ansible.builtin.command:
        argv: ["{{ ansible_playbook_python }}", ../support/knock.py, "{{ port }}"]
        chdir: "{{ playbook_dir }}"
      when: port | length > 0
      register: tried
      changed_when: false
      delegate_to: localhost
      become: false

    - name: Write the recording
      ansible.builtin.copy:
        dest: "{{ output }}"
        content: "{{ {'met': tried.stdout | default(none), 'settings': settings, 'answers': audited.answers} | to_nice_json }}\n"
        mode: "0600"
      delegate_to: localhost
      become: false
