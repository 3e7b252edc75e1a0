# Shell functions for the scenario's tasks, on the FreeBSD machine.
# shellcheck shell=sh
set -eu
scratch=/var/tmp/ttyctl-scenario
tty=${tty:-nmdm1A}

# save NAME and restore NAME: all that the scenario changes in /etc
save() {
    mkdir "$scratch/$1.part"
    (cd /etc && cp -p ttys gettytab master.passwd group "$scratch/$1.part")
    mv "$scratch/$1.part" "$scratch/$1"
}

restore() {
    cp -p "$scratch/$1"/* /etc
    rm -f /etc/gettytab.db
    pwd_mkdb -p /etc/master.passwd
    reload
    # login outlives a hang-up, and so does a shell that has no controlling terminal.
    for name in $(ps -ax -o tty=); do
        case $name in nmdm*A) pkill -KILL -t "$name" || true ;; esac
    done
    pkill -KILL -f 'nmdm[0-9]+[AB]$' || true
}

reload() {
    kill -HUP 1
    sleep 2
}

# line COMMAND [WORDS]
line() {
    /usr/local/bin/python3 "$scratch/knock.py" --hold "${tty%A}B"
    printf '%s "%s" vt100 %s\n' "$tty" "$1" "${2:-on secure}" >>/etc/ttys
}

# class CAPABILITIES [WORDS]: a line whose getty has a class of its own
class() {
    echo "case:$1:tc=3wire:" >>/etc/gettytab
    line "/usr/libexec/getty case" "${2:-on secure}"
}

# script TEXT: make $scratch/script
script() {
    printf '#!/bin/sh\n%s\n' "$1" >"$scratch/script"
    chmod 755 "$scratch/script"
}

# try [USER [OPTION...]]
try() {
    user=${1:-root}
    [ $# = 0 ] || shift
    /usr/local/bin/python3 "$scratch/knock.py" "$tty" "$user" "$user-secret" "$@"
}
