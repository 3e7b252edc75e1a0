# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Ways in that do not come from ttys: the loader, rc, ttyaction, login.conf and the kernel's debugger."""

from __future__ import annotations

import fnmatch
import re
import shlex
from collections.abc import Callable, Iterator, Sequence

from ..._base.errors import TtysError, listed, shown
from ..._base.findings import Finding, not_checked, raised
from ..._loader.freebsd_conf import LOADER_CONF, LoaderConf, readings
from ..._login.access import access_findings
from ..._login.commands.boot_scripts import boot_script_findings, ways_in
from ..._login.known_programs import DISPLAY_MANAGERS
from ..._machine.files import glob, is_file, peek, read_text
from ..facts import Facts
from ..loaders import loader_files
from ..terminals import Terminal, command_context

_INITS = ("/sbin/init", "/sbin/oinit", "/sbin/init.bak", "/rescue/init")
_RC_FILES = ("/etc/rc.conf", "/etc/rc.conf.local", "/etc/rc.conf.d/*", "/usr/local/etc/rc.conf.d/*")
# OpenBSD's styles that ask for a secret, or refuse.
_STYLES = r"-?(?:passwd|skey|reject|activ|crypto|snk|token|radius|ldap|yubikey|krb5(?:-or-pwd)?|l?chpass|totp.*)"
_FREEBSD_DEBUGGER = (
    "kern.vt.kbd_debug",
    "hw.syscons.kbd_debug",
    "debug.kdb.break_to_debugger",
    "debug.kdb.alt_break_to_debugger",
)
# The sysctl that lets the console enter the debugger, and its value on a stock host.
_DEBUGGERS = {"netbsd": ("ddb.fromconsole", "1"), "openbsd": ("ddb.console", "0")}


def boot_findings(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    if not (facts.is_system_file and facts.host.system.is_bsd) or facts.is_jail:
        return
    checks: dict[str, Callable[[Facts], Iterator[Finding]]] = {
        "What the loader starts": _loader,
        "rc.local": _rc_local,
        "Which display manager rc starts": _display_managers,
        "ttyaction": lambda facts: _ttyaction(running, facts),
        "login.conf": _login_styles,
        "The kernel debugger": _debugger,
    }
    for what, check in checks.items():
        try:
            yield from check(facts)
        except TtysError as error:
            yield not_checked(f"{what} was not checked. {error}")


def _loader(facts: Facts) -> Iterator[Finding]:
    if facts.host.system.dialect not in ("freebsd", "dragonfly"):
        return
    # DragonFly's defaults list no files, and its loader reads this one all the same.
    also = [LOADER_CONF] if facts.host.system.dialect == "dragonfly" else []
    confs = readings(loader_files(facts.host), also)
    yield from dict.fromkeys(finding for conf in confs for finding in _other_init(conf, facts))


def _other_init(conf: LoaderConf, facts: Facts) -> Iterator[Finding]:
    candidates = (conf.value("init_path") or "").split(":")
    # The kernel starts the first of these that is there.
    programs = {"init_path": next((path for path in candidates if path and facts.programs[path].exists), None)}
    programs["init_exec"] = conf.value("init_exec")
    for name, program in programs.items():
        assignment = conf.last(name)
        if program and program not in _INITS and assignment:
            access = command_context(facts).follow([program], attached=True)
            where = f"{assignment.path}, line {assignment.line}"
            why = f"replaces init through {name} ({where}), and {access.why}"
            if access.may_be_open:
                yield from access_findings(access._replace(why=why, remedy=f"Remove {name} there."), "loader")


def _rc_local(facts: Facts) -> Iterator[Finding]:
    text = read_text(facts.host.machine, "/etc/rc.local") or ""
    on_the_console = command_context(facts)._replace(attached=True)
    yield from boot_script_findings("/etc/rc.local", text, on_the_console)


def _display_managers(facts: Facts) -> Iterator[Finding]:
    machine = facts.host.machine
    files = [path for pattern in _RC_FILES for path in glob(machine, pattern) if is_file(machine, path)]
    text = "\n".join(read_text(machine, path) or "" for path in files)
    values = {name: value.strip("\"' \t") for name, value in re.findall(r"(?m)(?:^|;)[ \t]*(\w+)=([^#;\n]*)", text)}
    for name in DISPLAY_MANAGERS:
        switches = (f"{name}_enable", name, "gnome_enable" if name == "gdm" else "")
        is_started = (
            any(values.get(switch, "").lower() in ("yes", "true", "on", "1") for switch in switches)
            or name in values.get("pkg_scripts", "").split()
            or (name == "xenodm" and values.get("xenodm_flags", "NO") != "NO")
        )
        if is_started and (access := facts.greeters[name]).may_be_open:
            yield from access_findings(access._replace(why=f"is started by rc.conf, and {access.why}"), name)


def _ttyaction(running: Sequence[Terminal], facts: Facts) -> Iterator[Finding]:
    """NetBSD's getty runs these commands as root before it asks for a name."""
    text = read_text(facts.host.machine, "/etc/ttyaction") if facts.host.system.has_ttyaction else None
    for pattern, action, command in re.findall(r"(?m)^(?!#)[ \t]*(\S+)[ \t]+(\S+)[ \t]+(.+)", text or ""):
        for terminal in running if fnmatch.fnmatchcase("getty", action) else ():
            if not (terminal.access.getty and fnmatch.fnmatchcase(terminal.name, pattern)):
                continue
            script = f"TTY={shlex.quote(terminal.name)}\n{command}"
            for _named, access in ways_in(script, command_context(facts)):
                why = f"gets a command from /etc/ttyaction that {access.why}"
                found = access._replace(why=why, remedy="Take the command out of that file.")
                yield from access_findings(found, terminal.name, terminal.entry.line)


def _login_styles(facts: Facts) -> Iterator[Finding]:
    """Whoever logs in can choose any style that the class lists."""
    machine = facts.host.machine
    if not facts.host.system.has_login_styles:
        return
    texts = {
        path: read_text(machine, path) or "" for path in ("/etc/login.conf", *glob(machine, "/etc/login.conf.d/*"))
    }
    texts["/etc/login.conf.db"] = peek(machine, "/etc/login.conf.db")  # it holds the same fields as text
    for path, text in texts.items():
        fields = re.sub(r"(?m)^#.*", "", text.replace("\\\n", ""))
        styles = re.findall(r"[^,\s]+", ",".join(re.findall(r":auth(?:-login)?=([^:\n\0]*)", fields)))
        unknown = [style for style in dict.fromkeys(styles) if not re.fullmatch(_STYLES, style)]
        if others := [shown(style) for style in unknown if style not in facts.trusted]:
            yield not_checked(
                f"{path} offers the style {listed(others)}, which is not known to ask for a password. "
                "If it does, list it in console_hardening_trusted. Otherwise take it out of auth=."
            )


def _debugger(facts: Facts) -> Iterator[Finding]:
    host = facts.host
    if host.system.loader == "freebsd":
        has_debugger = host.is_running and host.sysctl("debug.kdb.current") is not None
        keys = [key for key in _FREEBSD_DEBUGGER if has_debugger and host.sysctl(key) not in (None, "0")]
    elif host.system.loader:
        key, stock = _DEBUGGERS[host.system.loader]
        settings = re.findall(rf"(?m)^\s*{re.escape(key)}\s*\??=\s*(\d+)", peek(host.machine, "/etc/sysctl.conf"))
        values = [host.sysctl(key), *settings[-1:]] if host.is_running else (settings or [stock])[-1:]
        keys = [key] if any(value not in (None, "0") for value in values) else []
    else:
        return
    if keys:
        message = (
            "A key or a BREAK at the console enters the kernel debugger, which can give root. "
            f"Set {listed(f'{key}=0' for key in keys)} with sysctl, and in /etc/sysctl.conf."
        )
        yield raised("debugger-open", message)
