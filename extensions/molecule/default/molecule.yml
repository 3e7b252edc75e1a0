---
# Linux containers, verified through the getttyent of their glibc.
# Plain `molecule test` has no script before it, so here molecule installs this collection and what it needs.
prerun: true
dependency:
  enabled: true
  options:
    requirements-file: ${MOLECULE_SCENARIO_DIRECTORY}/requirements.yml
scenario:
  name: default
  test_sequence: [dependency, create, prepare, converge, idempotence, verify, destroy]
