---
containers:
  vars:
    given_image: "{{ lookup('ansible.builtin.env', 'TTYCTL_SYSTEMD_IMAGE') }}"
    container_image: "{{ given_image or 'ttyctl-systemd' }}:{{ debian }}"
    container_build_options: "{{ [] if given_image else ['--build-arg=BASE=debian:' ~ debian, inventory_dir] }}"
    container_options:
      - --network=none
      - --systemd=always
      - --cap-add=SYS_PTRACE # to see what each process reads from
      - --stop-timeout=0
      - --security-opt=label=disable
      - --security-opt=apparmor=unconfined
      - --volume={{ (tests_directory ~ '/support') | realpath }}:/support:ro
      - --volume={{ inventory_dir }}:/scenario:ro
    container_command: "{{ ['/sbin/init'] + boot_arguments | default([]) }}"
    console_hardening_linux: true
    console_hardening_root_ttys: [tty1]
    console_hardening_disable: [tty3]
    console_hardening_backup: true
  children:
    stock_boot:
      hosts:
        ttyctl-debian-12: {debian: 12}
        ttyctl-debian-13: {debian: 13}
    open_boot:
      vars:
        boot_arguments: [systemd.debug_shell, SYSTEMD_SULOGIN_FORCE=1]
        console_hardening_disable: [tty3, tty9]
      hosts:
        ttyctl-debian-12-open-boot: {debian: 12}
        ttyctl-debian-13-open-boot: {debian: 13}
