---
all:
  vars:
    named_machine: "{{ lookup('ansible.builtin.env', 'TTYCTL_FREEBSD_HOST') }}"
    may_change: "{{ named_machine != '' and named_machine == lookup('ansible.builtin.env', 'TTYCTL_FREEBSD_MAY_CHANGE') }}"
    scratch: /var/tmp/ttyctl-scenario
    helpers: "{{ lookup('ansible.builtin.file', inventory_dir ~ '/helpers.sh') }}"

machine:
  hosts:
    ttyctl-freebsd:
      ansible_host: "{{ named_machine }}"
      ansible_python_interpreter: /usr/local/bin/python3
      console_hardening_root_ttys: [nmdm1A]
      console_hardening_disable: [nmdm3A]
      console_hardening_mend: [autologin]

containers:
  children:
    jails:
      vars:
        ansible_connection: ssh
        ansible_host: "{{ named_machine }}"
        ansible_remote_tmp: /tmp
        container_python: /usr/local/bin/python3
        has_standin: false
        libc_reads_file: true
        sample: freebsd/ttys
      hosts:
        ttyctl_managed:
          # With pipelining a module arrives on standard input, so an interpreter that enters the jail is all it takes.
          ansible_python_interpreter: "{{ scratch }}/ttyctl_managed.python"
          # The role would otherwise pass over a jail.
          console_hardening_dialect: freebsd
          console_hardening_root_ttys: [ttyv0]
          console_hardening_disable: ["*"]
          console_hardening_entries:
            - name: ttyu0
              command: /usr/libexec/getty 3wire.115200
              state: "on"
              add_flags: [dialup]
              window: /usr/local/bin/X :0
              group: serial
          expected_status: compliant
          expected_secure: [ttyv0]
          expected_on: [ttyu0]
          expected_entry: {name: ttyu0, dialup: true, network: false, window: "/usr/local/bin/X :0", group: serial}
        ttyctl_ignored:
          ansible_python_interpreter: "{{ scratch }}/ttyctl_ignored.python"
          sample: dragonfly.ttys
          expected_status: not_applicable
          expected_secure: [console, ttyv0, ttyv1, ttyv2, ttyd0]
          expected_on: [ttyv0, ttyv1, ttyv2, ttyd0]
          expected_entry: {name: ttyv0, dialup: false, network: false, window: "", group: none}
