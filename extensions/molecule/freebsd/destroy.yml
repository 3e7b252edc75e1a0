---
- name: Put the machine back
  hosts: machine
  gather_facts: false
  tasks:
    - name: Remove the jails and restore the files # noqa: risky-shell-pipe
      ansible.builtin.shell: |
        {{ helpers }}
        [ "$(uname -s)" = FreeBSD ] && [ -d "$scratch/original" ] || exit 0
        for name in {{ groups.jails | join(' ') }}; do ! jls -j "$name" >/dev/null 2>&1 || jail -r "$name"; done
        for path in $(mount -p | tr -s '\t' ' ' | cut -d ' ' -f 2 | grep "^$scratch/" | sort -r); do umount -f "$path"; done
        for device in $(cat "$scratch"/*.device 2>/dev/null); do mdconfig -d -u "$device"; done
        restore original
        for name in ttys gettytab master.passwd group; do cmp "/etc/$name" "$scratch/original/$name"; done
        [ ! -e "$scratch/loaded-nmdm" ] || kldunload nmdm || true
        rm -rfx "$scratch"
      when: may_change | bool
      changed_when: true
