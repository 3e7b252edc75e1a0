---
- name: Set up {{ case.name }}
  ansible.builtin.raw: "{{ step }} setup_{{ number }}"
  changed_when: true

- name: Let someone sit down at a terminal
  when: case.visit is defined
  block:
    - name: Knock
      ansible.builtin.command: "{{ knock }} {{ ports[case.visit_at | default('serial')] }} {{ case.visit }}"
      delegate_to: localhost
      changed_when: true

    - name: Go on
      ansible.builtin.raw: "{{ step }} then_{{ number }}"
      changed_when: true

- name: Audit through the module and from a snapshot, and record the answers
  both_ways:
    settings: "{{ case.settings | default({}) }}"
  register: audited
  # A getty that keeps dying has another pid at each look. A real disagreement stays, and is reported below.
  until: audited.disagreement | length == 0
  retries: 2
  delay: 1
  ignore_errors: true # noqa: ignore-errors

- name: Apply the settings whatever the guard says, to see whether it was right
  ttyctl.unix._console_hardening: # noqa: args[module] (its action plugin reads the variables)
  vars:
    console_hardening_allow_lockout: true
    console_hardening_root_ttys: "{{ case.settings.root_ttys | default(none) }}"
    console_hardening_disable: "{{ case.settings.disable | default([]) }}"
    console_hardening_entries: "{{ case.settings.entries | default([]) }}"
    console_hardening_mend: "{{ case.settings.mend | default([]) }}"
  register: applied
  when: case.settings is defined

- name: Try to get in
  ansible.builtin.command: >-
    {{ knock }} {{ ports[case.at | default('serial')] }} {{ case.try | default('root') }}
    {{ '--patience 5' if case.meets == 'silent' else '' }}
  delegate_to: localhost
  register: tried
  changed_when: false

- name: Compare
  ansible.builtin.set_fact:
    recorded: "{{ recorded | default([]) + [row | to_json(separators=[',', ':'])] }}"
    differences: "{{ differences | default([]) + ([] if found == expected else [difference]) }}"
  vars:
    row:
      name: "{{ case.name }}"
      met: "{{ tried.stdout }}"
      settings: "{{ case.settings | default({}) }}"
      answers: "{{ audited.answers }}"
      snapshot: "{{ audited.snapshot }}"
    found:
      meets: "{{ tried.stdout }}"
      raises: "{{ audited.summary.raises }}"
      locks_out: "{{ audited.summary.is_locked_out }}"
      shows: "{{ audited.result.terminals[tty] | default('nothing') if case.shows is defined else '' }}"
      disagreement: "{{ audited.disagreement }}"
      needs_module: "{{ audited.snapshot.needs_module | default('') }}"
      verdict_afterwards: "{{ applied.result.verdict | default('hardened') }}"
    expected:
      meets: "{{ case.meets }}"
      raises: "{{ case.raises | default([]) | sort }}"
      locks_out: "{{ case.locks_out | default(false) }}"
      shows: "{{ case.shows | default('') }}"
      disagreement: {}
      needs_module: "{{ case.needs_module | default(audit_needs_module) | default('') }}"
      verdict_afterwards: hardened
    difference: ["{{ case.name }}", "{{ found }}", "{{ tried.stderr[-300:] }}", "{{ audited.result.causes }}", "{{ applied.result.causes | default([]) }}"]
