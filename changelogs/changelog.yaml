---
ancestor: null
releases:
  1.0.0:
    release_date: "2026-12-20"
    changes:
      release_summary: The modules ``ttys`` and ``ttys_info``, the lookup ``ttys``, the filter ``from_ttys``, the role ``console_hardening``, and the playbooks ``harden`` and ``audit``.
