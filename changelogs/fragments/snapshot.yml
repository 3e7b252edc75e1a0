---
major_changes:
  - A task first looks at the host with one shell command, and runs the module only if something must change. So a run that
    changes nothing is faster, and FreeBSD and NetBSD can be audited without Python. Set ``ttys_snapshot=false`` to run the
    module every time.
minor_changes:
  - A module that finds no Python on the host says why it needs one, and how to install it.
