---
- name: Take the machine, and make jails on it
  hosts: machine
  gather_facts: false
  tasks:
    - name: Stop without a machine that may be changed
      ansible.builtin.fail:
        msg: >-
          This scenario needs a throw-away FreeBSD machine over SSH. It changes root's password and opens consoles there.
          Name it in TTYCTL_FREEBSD_HOST, and confirm by setting TTYCTL_FREEBSD_MAY_CHANGE to the same name.
      when: not may_change | bool

    - name: Stop on another system, in a jail, or on what an earlier run has left
      ansible.builtin.raw: uname -s; sysctl -n security.jail.jailed; ls -d {{ scratch }} /etc/gettytab.db
      register: system
      changed_when: false
      failed_when: >-
        system.stdout_lines[:2] != ['FreeBSD', '0'] or system.stdout_lines | select('match', '/') | list | length > 0

    - name: Save the machine's files
      ansible.builtin.shell: |
        {{ helpers }}
        mkdir -m 755 "$scratch"
        save original
        kldstat -q -m nmdm || { kldload nmdm && touch "$scratch/loaded-nmdm"; }
      changed_when: true

    - name: Make the jails
      ansible.builtin.shell: |
        set -eu
        root={{ scratch }}/{{ item }}
        for directory in bin lib libexec sbin usr; do
            mkdir -p "$root/$directory"
            mount_nullfs -o ro "/$directory" "$root/$directory"
        done
        mkdir -p "$root/dev" "$root/etc" "$root/tmp" "$root/root" "$root/var/run"
        cp -p /var/run/ld-elf.so.hints "$root/var/run"
        mount -t devfs devfs "$root/dev"
        devfs -m "$root/dev" rule apply hide
        for device in null random urandom; do devfs -m "$root/dev" rule apply path "$device" unhide; done
        echo 'root:*:0:0::0:0::/root:/bin/sh' >"$root/etc/master.passwd"
        pwd_mkdb -p -d "$root/etc" "$root/etc/master.passwd"
        cp /etc/gettytab /etc/group "$root/etc"
        cat >"$root/etc/ttys"
        jail -c name={{ item }} path="$root" persist
        printf '#!/bin/sh\nexec /usr/sbin/jexec {{ item }} /usr/local/bin/python3 "$@"\n' >"$root.python"
        chmod 755 "$root.python"
      args:
        stdin: "{{ lookup('ansible.builtin.file', '../../../tests/samples/' ~ hostvars[item].sample) }}"
      loop: "{{ groups.jails }}"
      changed_when: true
