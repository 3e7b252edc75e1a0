# Shell functions for the scenario's tasks, inside a container.
# shellcheck shell=sh
set -eu

# drop_in UNIT LINE...
drop_in() {
    mkdir -p "/etc/systemd/system/$1.service.d"
    file="/etc/systemd/system/$1.service.d/override.conf"
    shift
    printf '%s\n' '[Service]' "$@" >"$file"
}

# run_as UNIT COMMAND [LINE...]
run_as() {
    unit=$1 command=$2
    shift 2
    drop_in "$unit" ExecStart= "ExecStart=-$command" "$@"
}

# limit_root STAGE NAME...: root's terminals, as people set them up by hand
limit_root() {
    pam "$1 requisite pam_securetty.so"
    shift
    printf '%s\n' "$@" >/etc/securetty
}

# pam RULE: put it first
pam() {
    sed -i "1i $1" /etc/pam.d/login
}

# kiosk DIRECTORY LINE...: a unit of that name
kiosk() {
    file=$1/systemd/system/kiosk.service
    shift
    printf '%s\n' '[Service]' "$@" >"$file"
}

# hidden COMMAND: a package's unit that runs it, while no file of a unit speaks of a terminal
hidden() {
    echo "$1" >/run/greet
    kiosk /usr/lib 'ExecStart=/bin/sh /run/greet'
}

# menu: make /run/menu, which runs whatever is typed
menu() {
    # shellcheck disable=SC2016
    echo 'while printf "> " && read -r choice; do eval "$choice"; done' >/run/menu
}

# on_pseudo_terminal: print root, if login admits root there as it must for a web shell
on_pseudo_terminal() {
    python3 -c '
import os, pty, time
pid, terminal = pty.fork()
if pid == 0:
    os.execv("/bin/login", ["login", "-f", "root"])
time.sleep(3)
try:
    os.write(terminal, b"id -un >/run/who; exit\n")
    while os.read(terminal, 1000):
        pass
except OSError:
    pass'
    cat /run/who 2>/dev/null || echo nobody
    rm -f /run/who
}

back_to_stock() {
    systemctl stop rescue emergency debug-shell getty@tty1 getty@tty2 getty@tty3 'kiosk*'
    pkill -KILL -x sulogin || true # it outlives its unit, and would take the keys of the next case
    systemctl unset-environment SYSTEMD_SULOGIN_FORCE
    rm -rf /etc/systemd/system /usr/lib/systemd/system/kiosk.service /etc/securetty /etc/credstore /run/nologin
    rm -f /usr/lib/pam.d/login
    cp -a /stock/etc /
    systemctl reset-failed
}

# try TERMINAL UNIT [USER [SECONDS [OPTION VALUE]]]
try() {
    [ "$1" != console ] || systemctl stop console-getty
    # To leave a rescue shell would start the default target.
    python3 /support/knock.py "$1" "${3:-root}" --leave-at shell \
        --start "systemctl restart $2" --patience "${4:-30}" ${5:+"$5" "$6"}
}
