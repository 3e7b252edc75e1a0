---
- name: Check what each call selects
  ansible.builtin.assert:
    that:
      - query('ttyctl.unix.ttys', 'a', '/dev/b', 'a', file='ttys') | map(attribute='name') | join == 'ba'
      - query('ttyctl.unix.ttys', ['a', 'c'], file='ttys') | map(attribute='name') | join == 'ac'
      - query('ttyctl.unix.ttys', [], file='ttys') | map(attribute='name') | join == ''
      - query('ttyctl.unix.ttys', file=role_path ~ '/files/ttys') | map(attribute='name') | join == 'bac'
      - query('ttyctl.unix.ttys', '[ab]', 'z*', file='ttys') | map(attribute='name') | join == 'ba'
      - query('ttyctl.unix.ttys', file='ttys', state='onifexists', secure=false) | map(attribute='name') | join == 'c'
      - query('ttyctl.unix.ttys', file='ttys', state=false) | map(attribute='name') | join == 'a'
      - query('ttyctl.unix.ttys', file='ttys', enabled=true) | map(attribute='name') | join == 'bc'
      - query('ttyctl.unix.ttys', file='ttys', enabled='no') | map(attribute='name') | join == 'a'
      - query('ttyctl.unix.ttys', file='ttys', group='g') | map(attribute='name') | join == 'b'
      - query('ttyctl.unix.ttys', file='ttys', group='') | map(attribute='name') | join == 'ac'
      - query('ttyctl.unix.ttys', 't[09-10]', file='mac') | map(attribute='name') | join == 't09t10'
      - query('ttyctl.unix.ttys', 't0[0-9]', file='mac') | map(attribute='name') | join == 't08t09'

- name: Write files that it must refuse
  ansible.builtin.shell:
    cmd: |
      echo 'tty00 a b onn' >typo
      printf '\377\376t\000\n\000' >wide
      echo 't[0-999999999] a b' >endless
      dd if=/dev/zero of=huge bs=1024 count=4097
    chdir: "{{ setup_folder_path }}"
  changed_when: true

- name: Give it bad input
  ansible.builtin.include_tasks: refused.yml
  loop:
    - {file: typo, term: tty0, says: "nearest names: 'tty00'"}
    - {file: typo, options: {strict: true}, says: line 1}
    - {file: typo, options: {strict: ture}, says: true or false}
    - {file: typo, options: {enabled: ture}, says: true or false}
    - {file: typo, options: {dialect: linux}, says: dialect}
    - {file: typo, options: {group: [a, b]}, says: group takes text}
    - {file: typo, options: {path: typo}, says: no option path}
    - {file: missing, says: ttys_info}
    - {file: wide, says: UTF-16}
    - {file: endless, says: "100,000"}
    - {file: huge, says: 4 MiB}
