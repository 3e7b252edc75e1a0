---
minor_changes:
  - Each entry has the key ``enabled``, which is true for every state but ``off``. The lookup has an option of that name.
  - ttys - an item of ``entries`` may be an entry as the lookup, the filter or ``ttys_info`` returned it.
