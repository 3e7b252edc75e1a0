# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
# shellcheck shell=sh disable=SC2012,SC2016,SC2154
#
# The functions with which a host answers questions. They only fetch. A status other than 0 means "I cannot say".
# command.py joins the lines into one for csh, so each command ends in a semicolon, and none has an exclamation mark.

LC_ALL=C TZ=UTC0 PATH=$PATH:/sbin:/usr/sbin:/bin:/usr/bin;
export LC_ALL TZ PATH;
system=$(uname -srm);

ask() {
    "$@";
    printf "\000ttyctl %d\000" $?;
};

identity() {
    printf "%s\000" "$system" "$(id -u)" $$ "$(date +%s)" && pwd -P;
};

# Three parts: the path without links, its status or why it has none, and what may be sent of its content.
path() {
    real=$1 part=$1;
    while [ "$part" ]; do
        if [ -L "$part" ]; then real=$(follow "$1") || return; break; fi;
        part=${part%/*};
    done;
    printf "%s\000" "$real";
    [ -e "$1" ] || { why_not "$1"; printf "\000"; return; };
    [ -e "$real" ] && status "$real" && printf "\000" || return;
    if [ -f "$real" ] && is_public "$real"; then content "$real"; fi;
};

follow() {
    case $system in Linux*) readlink -m "$1";; *) readlink -f "$1";; esac;
};

status() {
    case $system in Linux*) stat -c "%f %u %s %.9Z" "$1";; *) stat -f "%Xp %u %z %.9Fc %r %f" "$1";; esac;
};

# The shell's own words for a file that cannot be opened.
why_not() {
    { true <"$1"; } 2>&1;
};

# Whether every user may read the file, by its mode and with no ACL, and may pass the folders that lead to it.
is_public() (
    while [ "$checks_folders" ] && [ "${1%/*}" ]; do set -- "${1%/*}" "$@"; done;
    ls -ldn "$@" 2>&1 | while read -r mode _; do
        case ${mode%.} in -r??r??r??|d??[xs]??[xs]??[xt]) ;; *) exit 1;; esac;
    done;
);

# Of a program only the start, and nothing of a file that seems to hold a password hash.
content() {
    if [ -x "$1" ] && grep -q "^.ELF" "$1"; then dd bs=16 count=1 if="$1"; return; fi;
    grep -Eq '\$[0-9a-z]{1,8}\$[./0-9A-Za-z$=,]{13}|:[./0-9A-Z_a-z]{13,}:[0-9]' "$1";
    if [ $? = 1 ]; then dd bs="$most_of_a_file" count=1 if="$1"; fi;
};

# Two parts: why the file cannot be read, and its lines without their secrets. tr makes a NUL show in any awk.
passwords() {
    if [ -f "$1" ] && [ -r "$1" ]; then
        printf "\000";
        tr "\000" "\001" <"$1" | without_secrets 10;
    else
        [ -e "$1" ] && [ -r "$1" ] && return 1;
        why_not "$1";
        printf "\000";
    fi;
};

accounts() {
    rows=$(getent passwd) && printf "%s\n" "$rows" | without_secrets 7;
};

# A hash keeps its scheme, or else its first sign and its shape. A line that is not as it should be stops all.
without_secrets() {
    awk -F: -v OFS=: -v fields="$1" '
        /[\001-\010\013-\037]/ { exit 1 }
        /^[ \t]*(#|$)/ { next }
        NF < fields || NF > fields || ($3 $4) ~ /[^-0-9]/ || $2 ~ /[^ -~]/ { exit 1 }
        {
            kept = (match($2, /^\$[0-9a-z]+\$/) && RLENGTH < 11) ? RLENGTH : ($2 ~ /^[*_$\041]/);
            rest = substr($2, kept + 1, 14);
            gsub(/[.\/0-9A-Za-z]/, "x", rest);
            gsub(/[^x]/, "-", rest);
            $2 = substr($2, 1, kept) rest;
            $(NF - 2) = "";
            $(NF - 1) = "";
            print
        }';
};

names() {
    if [ -d "$1" ]; then find "$1/." -mindepth 1 -maxdepth 1 -print0; fi;
};

acl() {
    if [ -e /bin/getfacl ]; then /bin/getfacl -n -q "$1"; fi;
};

# stty opens a terminal as ttyflags(8) does, without waiting for carrier.
terminal() {
    stty -f "$1" 2>&1;
};

run() {
    "$@";
};
