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

back_to_stock() {
    systemctl stop rescue emergency debug-shell getty@tty1 getty@tty2 getty@tty3 'kiosk*'
    pkill -KILL -x sulogin || true # it outlives its unit, and would take the keys of the next case
    systemctl unset-environment SYSTEMD_SULOGIN_FORCE
    rm -rf /etc/systemd/system /usr/lib/systemd/system/kiosk.service /etc/securetty /etc/credstore /run/nologin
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
