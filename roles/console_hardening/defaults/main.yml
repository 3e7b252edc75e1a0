---
# meta/argument_specs.yml describes these.
console_hardening_single_user_password: true
console_hardening_root_ttys: null
console_hardening_disable: []
console_hardening_entries: []
console_hardening_allow_locked_root: false
console_hardening_path: null
console_hardening_rootdir: null
console_hardening_dialect: auto
console_hardening_unsafe_writes: null
console_hardening_backup: false
console_hardening_reload: true
console_hardening_allow_lockout: false
console_hardening_accept: []
console_hardening_trusted: []
console_hardening_mend: []
console_hardening_linux: false
