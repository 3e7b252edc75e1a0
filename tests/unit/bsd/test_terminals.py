from __future__ import annotations

import pytest

from ansible_collections.ttyctl.unix.plugins.module_utils._base.errors import TtysError
from ansible_collections.ttyctl.unix.plugins.module_utils._bsd.terminals import terminals
from ansible_collections.ttyctl.unix.plugins.module_utils._login.access import Program
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.editor.requests import make_item
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.parser import parse
from support.hosts import GETTYTAB, make_facts, named_host

GETTY, ON_TTY = "/usr/libexec/getty", "<>/dev/ttyv1 >&0 2>&0"
SCRIPTS = {
    "/etc/auto": "#!/bin/sh\n# The desk\nstty sane\nexec </dev/$1\nexec login -f root\n",
    "/etc/wrap": f'#!/bin/sh\nexport LANG=C\nclass=Pc\nexec {GETTY} $class "$1"\n',
    "/etc/pass": '#!/bin/sh\nexec /usr/bin/login "$@"\n',
    "/etc/maybe": f"#!/bin/sh\nif [ -e /open ]; then exec sh {ON_TTY}; fi\nexec {GETTY} Pc $1\n",
    "/etc/perl": f"#!/usr/bin/perl\n{GETTY} Pc $1\n",
    "/etc/again": "#!/bin/sh\n/etc/again\n",
    "/etc/strict": f"#!/bin/sh\nset -eu -o pipefail\nTERM=a\nexport TERM=b\nexec {GETTY} Pc $1\n",
    "/etc/second": f"#!/bin/sh\nclass=Pc\nwhile :; do {GETTY} $class $1; class=al.Pc; done\n",
    "/etc/reset": f'#!/bin/sh\nset -- al.Pc "$2"\nexec {GETTY} "$@"\n',
}


def kind(command, classes="", dialect="freebsd", **facts):
    facts = make_facts(dialect, GETTYTAB + classes + "\n", SCRIPTS, **facts)
    [terminal] = terminals(parse(f'ttyv1 "{command}" xterm on\n'.encode(), facts.dialect), facts)
    return terminal.access.kind.value if terminal.access.is_known else "unknown"


@pytest.mark.parametrize(
    ("expected", "command"),
    [
        ("password", f"{GETTY} Pc"),
        ("password", f"/usr/bin/env -i A=b {GETTY} Pc"),
        ("password", f"/bin/sh -c 'sleep 1; exec {GETTY} Pc $0'"),
        ("password", f"/bin/sh -c 'exec login {ON_TTY}'"),
        ("password", "/etc/wrap"),
        ("password", "/etc/strict"),
        ("password", "/usr/local/sbin/mgetty -s 115200"),
        ("greeter", "/usr/local/bin/slim"),
        ("open", f"/usr/bin/env /usr/bin/env {GETTY} al.Pc"),
        ("open", "/opt/getty al.Pc"),
        ("open", f"{GETTY} al.Pc ttyv2"),
        ("open", "/usr/bin/login -pf root"),
        ("open", "/usr/bin/su -l root"),
        ("open", f"/bin/sh -ec 'while true; do /bin/csh {ON_TTY}; done'"),
        ("open", f"/bin/sh -c '{GETTY} Pc ttyv1; sh {ON_TTY}'"),
        ("open", "/etc/auto"),
        ("open", "/bin/sh /etc/auto"),
        ("unknown", "/bin/sh"),
        ("unknown", "/usr/local/libexec/getty Pc"),
        ("unknown", "/home/me/xdm"),
        ("unknown", f"/usr/bin/env LD_PRELOAD=/x.so {GETTY} Pc"),
        ("unknown", f"/bin/sh -c '{GETTY} $CLASS ttyv1'"),
        ("unknown", f"/bin/sh -c '{GETTY} `cat /class` ttyv1'"),
        ("unknown", f"/bin/sh -c '/opt/x & {GETTY} Pc ttyv1'"),
        ("unknown", "/etc/maybe"),
        ("unknown", "/etc/perl"),
        ("unknown", "/etc/again"),
        ("unknown", "/etc/second"),
        ("unknown", "/etc/reset Pc"),
        ("unknown", f"/bin/sh -c 'c=al.Pc; (c=Pc); {GETTY} $c $0'"),
        ("unknown", f"/bin/bash -c 'c=Pc; printf -v c al.Pc; {GETTY} $c $0'"),
        ("unknown", f"/bin/sh -sc 'exec {ON_TTY}; login'"),
        ("unknown", "/usr/bin/env"),
        ("unknown", "/usr/bin/su -l root /etc/job"),
        ("broken", GETTY),
        ("broken", f"{GETTY} Pc 9600"),
        ("broken", "/usr/bin/login"),
        ("broken", ""),
    ],
)
def test_a_command_is_followed(command, expected):
    assert kind(command) == expected


@pytest.mark.parametrize(
    ("expected", "classes", "dialect"),
    [
        ("open", "a:nx=b:\nb:nx=a:al=me:", "freebsd"),
        ("password", "a:nx=b:\nb:nx=a:", "freebsd"),
        ("open", "a:ab:\n9600-baud:al=me:", "freebsd"),
        ("open", "a:lo=/etc/pass:al=me:", "freebsd"),
        ("password", "a:lo=/etc/pass:", "freebsd"),
        ("open", "a:lo=/bin/sh:", "openbsd"),
        ("open", "a:pp=/bin/sh:", "netbsd"),
        ("password", "a:pp=/bin/sh:", "openbsd"),
        ("open", "a:iM=/bin/sh:", "freebsd"),
        ("password", "a:iM=/bin/echo hello:", "freebsd"),
        ("unknown", "a:pp=/usr/sbin/ppplogin:", "freebsd"),
        ("unknown", "a:ev=LANG=C,LD_PRELOAD=/x.so:", "freebsd"),
        ("password", "a:ev=LANG=C:", "freebsd"),
        ("greeter", "a:lo=/usr/local/bin/ly:al=root:", "freebsd"),
        ("password", "a:al=me:", "openbsd"),
        ("open", "a:al=me:", "netbsd"),
        ("password", "a:nn:", "netbsd"),
        ("broken", "a:al=:", "freebsd"),
    ],
)
def test_a_class_is_followed(classes, dialect, expected):
    assert kind(f"{GETTY} a", classes, dialect) == expected


def test_a_script_that_others_can_change_shows_a_way_in_but_never_its_absence():
    programs = make_facts().programs
    programs.update({path: Program(script=text) for path, text in SCRIPTS.items()})
    assert [kind(path, programs=programs) for path in ("/etc/auto", "/etc/wrap")] == ["open", "unknown"]


def test_a_shell_hides_neither_in_a_window_nor_under_a_made_up_name():
    shell = f"\"/bin/sh -c 'sh {ON_TTY}'\""
    text = f'ttyv0 "{GETTY} Pc" a on window={shell}\nwatcher {shell} a on\ndaemon /opt/x a on\n'
    facts = make_facts()
    assert [each.access.kind.value for each in terminals(parse(text.encode(), facts.dialect), facts)] == [
        "open",
        "open",
        "nothing",
    ]


@pytest.mark.parametrize("asked", ["auto", "freebsd"])
def test_freebsd_10_has_no_onifexists(asked):
    old, new = (named_host("FreeBSD", release).dialect_for("/etc/ttys", b"", asked) for release in ("10.4", "11.0"))
    assert make_item({"name": "t", "state": "onifexists"}, new)
    assert make_item({"name": "t", "state": "onifconsole"}, old)
    with pytest.raises(TtysError, match="before 11 does not know 'onifexists'"):
        make_item({"name": "t", "state": "onifexists"}, old)
