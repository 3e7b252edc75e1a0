---
- name: Verify
  hosts: containers
  gather_facts: false
  tasks:
    - name: Run the role in check mode
      ansible.builtin.import_role:
        name: ttyctl.unix.console_hardening
      check_mode: true

    - name: Read the file
      ttyctl.unix.ttys_info:
        dialect: "{{ console_hardening_dialect | default('auto') }}"
      register: info

    - name: Check the status and the entries
      ansible.builtin.assert:
        that:
          - console_hardening_result.status == expected_status
          - info.exists == (sample is defined)
          - info.entries | selectattr('secure') | map(attribute='name') | list == expected_secure
          - info.entries | selectattr('state', 'eq', 'on') | map(attribute='name') | list == expected_on
          - expected_status != 'compliant' or not info.findings | selectattr('severity', 'eq', 'error') | list

    - name: Check through the C library's own getttyent
      when: libc_reads_file
      block:
        - name: Call getttyent
          ansible.builtin.command:
            argv: ["{{ container_python | default('python3') }}", "-"]
            stdin: "{{ lookup('ansible.builtin.file', tests_directory ~ '/support/getttyent.py') }}"
          register: getttyent
          changed_when: false

        - name: Compare the readings
          ansible.builtin.assert:
            that:
              - libc | selectattr('secure') | map(attribute='name') | list == expected_secure
              - libc | selectattr('on') | map(attribute='name') | list == expected_on
              - libc | map(attribute='name') | list == info.entries | map(attribute='name') | list
              - libc | map(attribute='command') | list == info.entries | map(attribute='command') | list
              - libc | map(attribute='window') | select | list == info.entries | map(attribute='window') | select | list
              - expected_entry is not defined or libc | select('eq', entry | combine(expected_entry)) | list | length == 1
          vars:
            entry: "{{ libc | selectattr('name', 'eq', expected_entry.name) | first }}"
            libc: "{{ getttyent.stdout | from_json }}"

    - name: Check what the module's tasks set
      ansible.builtin.include_tasks: tasks/read_fields.yml
      when: fields is defined

    - name: Check what PID 1 and ttyflags saw in the two runs
      ansible.builtin.command: events
      register: events
      changed_when: false
      failed_when: events.rc != 0 or events.stdout_lines != expected_events
      when: has_standin
