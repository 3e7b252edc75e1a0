---
- name: Compare the audit with what init, getty and login do
  hosts: machine
  gather_facts: false
  vars_files: [vars/cases.yml, "../{{ system | lower }}/vars/cases.yml"]
  vars:
    chosen: "{{ lookup('ansible.builtin.env', 'TTYCTL_CASES') }}"
    impossible: "{{ needs.results | selectattr('rc', 'defined') | selectattr('rc') | map(attribute='case.name') | list }}"
    recordings: "{{ tests_directory }}/recordings/{{ system | lower }}"
  tasks:
    - name: Find the cases that this machine cannot show
      ansible.builtin.raw: "{{ step }} needs_{{ number }}"
      when: case.needs is defined
      loop: "{{ common_cases + own_cases }}"
      loop_control: {loop_var: case, index_var: number, label: "{{ case.name }}"}
      register: needs
      changed_when: false
      failed_when: false

    - name: Name the cases that are skipped, and so keep the recordings from being renewed
      ansible.builtin.debug: {var: impossible}
      when: impossible | length > 0

    - name: Put the system's own files aside, which the recordings may not hold
      ansible.builtin.raw: "{{ step }} put_aside"
      changed_when: true

    - name: Try each case
      ansible.builtin.include_tasks: tasks/case.yml
      when: system | lower not in case.not_on | default([]) and case.name is search(chosen) and case.name not in impossible
      loop: "{{ common_cases + own_cases }}"
      loop_control: {loop_var: case, index_var: number, label: "{{ case.name }}"}

    - name: Run generated stacks through libpam
      ansible.builtin.command:
        argv: ["{{ ansible_python_interpreter }}", "-", /etc/pam.d, "300"]
        stdin: "{{ lookup('ansible.builtin.file', tests_directory ~ '/support/libpam.py') }}"
      register: libpam
      changed_when: true
      when: system != 'OpenBSD' and not chosen

    - name: Keep the recordings for scripts/test
      ansible.builtin.copy:
        dest: "{{ item.file }}.jsonl"
        content: "{{ item.rows | join('\n') }}\n"
        mode: "0644"
      loop:
        - {file: "{{ recordings }}", rows: "{{ recorded }}"}
        - {file: "{{ recordings }}-pam", rows: "{{ libpam.stdout_lines | default([]) }}"}
      loop_control: {label: "{{ item.file | basename }}"}
      when: not chosen and not impossible and item.rows | length > 0
      delegate_to: localhost
      vars: {ansible_python_interpreter: "{{ ansible_playbook_python }}"}

    - name: Fail for each case in which the audit, the terminal and the case differ
      ansible.builtin.assert:
        that: differences | length == 0
        fail_msg: "{{ differences | to_json }}"
