---
- name: Set the case up on a terminal of its own
  ansible.builtin.shell: |
    {{ helpers }}
    restore without-terminals
    tty=nmdm{{ 10 + number }}A
    {{ case.setup }}
    {{ '' if case.no_reload is defined else 'reload' }}
  changed_when: true

- name: Audit
  ttyctl.unix.ttys_info:
  register: info

- name: Try to get in, and check that the audit said so
  ansible.builtin.shell: |
    {{ helpers }}
    tty=nmdm{{ 10 + number }}A try {{ case.try | default('root') }} {{ '--patience 6' if case.meets == 'silent' else '' }}
    echo {{ found | join(' ') }}
  register: tried
  changed_when: false
  failed_when: tried.stdout_lines[0] != case.meets or found != case.raises | sort
  vars:
    # Those about the case's terminal, and those about the whole host that matter.
    about_terminal: "{{ info.findings | selectattr('name', 'eq', 'nmdm' ~ (10 + number) ~ 'A') | list }}"
    about_host: "{{ info.findings | selectattr('id', 'in', ['root-password-empty', 'not-checked']) | list }}"
    found: "{{ (about_terminal + about_host) | map(attribute='id') | list | unique | sort }}"
