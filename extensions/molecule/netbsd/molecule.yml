---
# A throw-away NetBSD machine. The body is in ../bsd, and docs/maintaining.md says how to name the machine.
ansible:
  env:
    ANSIBLE_LIBRARY: ${MOLECULE_SCENARIO_DIRECTORY}/../../../tests/support
  executor:
    args:
      ansible_playbook:
        - --inventory=${MOLECULE_SCENARIO_DIRECTORY}/../bsd/inventory.yml
        - --inventory=${MOLECULE_SCENARIO_DIRECTORY}/inventory.yml
  playbooks:
    create: ../bsd/create.yml
    prepare: ../bsd/prepare.yml
    converge: ../bsd/converge.yml
    verify: ../bsd/verify.yml
    side_effect: ../bsd/cases.yml
    destroy: ../bsd/destroy.yml
scenario:
  name: netbsd
  test_sequence: [create, prepare, converge, idempotence, verify, side_effect, destroy]
