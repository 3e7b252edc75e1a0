---
- name: Report once, for all hosts # noqa: run-once[task] (the plays fix the strategy)
  run_once: true
  block:
    - name: Fetch the report's summary
      ttyctl.unix._fleet:
        step: summary
      register: _ttys_report

    - name: Publish the counts
      ansible.builtin.set_stats:
        data: "{{ _ttys_report.stats }}"
        aggregate: false

    - name: Summary
      ansible.builtin.debug:
        msg: "{{ _ttys_report.summary }}"

- name: Fail each host that does not pass
  ttyctl.unix._fleet:
    step: judge
