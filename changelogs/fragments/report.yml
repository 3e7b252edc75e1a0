---
breaking_changes:
  - The first line of the printed summary counts verdicts, such as ``5 hardened``. It counted statuses for the hosts that
    passed. A script that needs the statuses can read ``counts`` in ``report.json``.
minor_changes:
  - The report's page begins with whether the run passed, and says if only a file was examined. It marks an audit's diff as
    proposed, and lists the settings that differ from the defaults.
