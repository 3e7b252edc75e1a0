---
- name: Make file systems with each kind of ACL
  ansible.builtin.shell: |
    set -eu
    scratch={{ scratch }}
    for kind in acls nfsv4acls; do
        mdconfig -s 8m >"$scratch/$kind.device"
        newfs "/dev/$(cat "$scratch/$kind.device")"
        mkdir "$scratch/$kind"
        mount -o "$kind" "/dev/$(cat "$scratch/$kind.device")" "$scratch/$kind"
        for name in private shared; do
            echo 'console none unknown off secure' >"$scratch/$kind/$name"
            chmod 640 "$scratch/$kind/$name"
        done
    done
    cd "$scratch"
    setfacl -m u:alice:rw acls/shared
    setfacl -d -m u::rwx,g::rx,o::rx,u:alice:rwx,m::rwx acls
    setfacl -a 0 u:alice:rwp::allow nfsv4acls/shared
    setfacl -a 0 u:alice:rwp:fi:allow nfsv4acls
    setextattr user note kept acls/private
    chflags nodump acls/private
    mkdir no-ctypes
    echo 'raise ImportError("no ctypes")' >no-ctypes/ctypes.py
  changed_when: true

- name: See who can read and write the files
  ansible.builtin.shell: &look |
    cd {{ scratch }}
    for path in */private */shared; do
        su -m alice -c "cat $path" >/dev/null 2>&1 && echo "alice reads $path"
        su -m alice -c ": >>$path" 2>/dev/null && echo "alice writes $path"
        stat -f '%Sp %Su %Sg %Sf' "$path"
        getfacl "$path"
    done
    getextattr user note acls/private
  register: before
  changed_when: false

- name: Change each, the shared ones with a Python that has no ctypes
  ttyctl.unix.ttys: {path: "{{ scratch }}/{{ item }}", dialect: freebsd, name: console, secure: false}
  environment:
    PYTHONPATH: "{{ scratch ~ '/no-ctypes' if 'shared' in item else '' }}"
  register: written
  failed_when: not written.changed or ('no ctypes' in written.warnings | default([]) | join) != ('shared' in item)
  loop: &paths [acls/private, acls/shared, nfsv4acls/private, nfsv4acls/shared]

- name: Check that access is as before
  ansible.builtin.shell: *look
  register: after
  changed_when: false
  failed_when: after.stdout != before.stdout or after.stdout.count('alice writes') != 2

- name: Check that the audit names the files that alice can write
  ttyctl.unix.ttys_info: {path: "{{ scratch }}/{{ item }}", dialect: freebsd}
  register: info
  failed_when: (item ~ ' through its ACL' in info.findings | string) != ('alice writes ' ~ item in after.stdout)
  loop: *paths

- name: Make a file immutable
  ansible.builtin.command: chflags schg {{ scratch }}/acls/private
  changed_when: true

- name: Check that it is refused by name
  ttyctl.unix.ttys: {path: "{{ scratch }}/acls/private", dialect: freebsd, name: console, secure: true}
  register: written
  failed_when: written.changed or 'chflags noschg' not in written.msg

- name: Remove the file systems, before a boot does
  ansible.builtin.raw: "{{ step }} drop_memory_disks"
  changed_when: true
