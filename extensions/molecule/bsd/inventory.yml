---
all:
  vars:
    named_machine: "{{ lookup('ansible.builtin.env', 'TTYCTL_BSD_HOST') }}"
    may_change: "{{ named_machine != '' and named_machine == lookup('ansible.builtin.env', 'TTYCTL_BSD_MAY_CHANGE') }}"
    ports:
      console: "{{ lookup('ansible.builtin.env', 'TTYCTL_CONSOLE') }}"
      serial: "{{ lookup('ansible.builtin.env', 'TTYCTL_SERIAL') }}"
    scratch: /var/tmp/ttyctl-scenario
    step: /bin/sh {{ scratch }}/steps.sh
    tests_directory: "{{ playbook_dir }}/../../../tests"
    knock: "{{ ansible_playbook_python }} {{ tests_directory }}/support/knock.py"
    libc_reads_file: true
    # Of the passwords root-secret and alice-secret.
    hashes:
      sha512: {root: $6$scenario$SSX2BmQxkPc/qWp/PMfcQgnyKKWsyDaWE3nx4Y5.nG8mOgzflY/o6P43UTM1lhnxWozHbcq0MvIVyYO/Xq1b.1,
               alice: $6$scenario$SXSoNjgrt87gjapSCyN6qxvX4nNj.pgfvWlre9sJ79pQ4g59UerYWR/L9vwcM//04hRRvbO.Voae5qDLF8XTM.}
      bcrypt_a: {root: $2a$04$abcdefghijklmnopqrstueyB.OhLGpuv7r2MgawusZODOZ1inGi5K, alice: $2a$04$abcdefghijklmnopqrstueUeZ19n7ixvqbb8XxW4cWX6E28VvHgGS}
      bcrypt_b: {root: $2b$04$abcdefghijklmnopqrstueyB.OhLGpuv7r2MgawusZODOZ1inGi5K, alice: $2b$04$abcdefghijklmnopqrstueUeZ19n7ixvqbb8XxW4cWX6E28VvHgGS}
      bcrypt_y: {root: $2y$04$abcdefghijklmnopqrstueyB.OhLGpuv7r2MgawusZODOZ1inGi5K}
      md5: {root: $1$scenario$HRjdgli9E99r4sE2uKpB70}
      yescrypt: {root: $y$j9T$scenario$o6lvwRRstccYTOZvGcUwjBaPNr3bse398c6ZSBRAB42}

bsd:
  vars:
    ansible_host: "{{ named_machine }}"
    ansible_python_interpreter: "{{ lookup('ansible.builtin.env', 'TTYCTL_BSD_PYTHON') or '/usr/local/bin/python3' }}"
  children:
    jails:
    machine:
      hosts:
        ttyctl-bsd:
          console_hardening_root_ttys: ["{{ tty }}"]
          console_hardening_mend: [autologin]
          fields: "{{ own_fields | combine({'name': console_line, 'window': '/usr/bin/touch ' ~ scratch ~ '/window'}) }}"
