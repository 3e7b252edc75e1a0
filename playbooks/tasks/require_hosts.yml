---
# Ansible exits with 0 when a play has no hosts, which a pipeline would take for a pass.
- name: Fail if no host matches
  ansible.builtin.fail:
    msg: No host matches {{ ttys_hosts | default('all') }}. Check the inventory and ttys_hosts.
  when: not query('ttyctl.unix._playbook', 'matched', 'any')
