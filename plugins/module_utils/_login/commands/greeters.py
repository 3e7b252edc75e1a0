# Copyright (c) the ttyctl.unix maintainers
# GNU General Public License v3.0+ (see COPYING or https://www.gnu.org/licenses/gpl-3.0.txt)
"""Whether a display manager's own settings log someone in. They are read as its manual says, and never changed."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Dict, NamedTuple, Tuple

from ..._base.errors import TtysError, listed, shown
from ..._base.lookups import Lookups
from ..._machine.files import glob, read_text
from ..._machine.interface import Machine
from ..access import Access, LoginKind, unchecked, unknown
from ..known_programs import GREETERS, X_SERVERS
from ..rules import LoginRules, LoginTty

Settings = Dict[Tuple[str, str], str]  # by section and key
_ETC = ("/usr/local/etc", "/usr/pkg/etc", "/etc")
_SUSE_SETTINGS = "/etc/sysconfig/displaymanager"  # for whichever display manager runs
# Where it is not the program's name.
_PAM_SERVICES = {"gdm": "gdm-password", "gdm3": "gdm-password", "kdm": "kde", "ly-dm": "ly", "ly_wrapper": "ly"}
_GREETER_ACCOUNTS = ("greeter", "greetd", "_greetd")


class Greeter(NamedTuple):
    files: tuple[str, ...]  # patterns, the file that wins last; a relative one stands in each etc
    user: Callable[[Settings], str]  # whom it logs in
    reads_one_file: bool = False  # only the one that wins


def _any_section(settings: Settings, key: str) -> str:
    return next((value for (_section, name), value in settings.items() if name == key and value), "")


def _is_on(value: str | None) -> bool:
    return (value or "").lower() in ("true", "yes", "1")


def _gdm(settings: Settings) -> str:
    kinds = [kind for kind in ("AutomaticLogin", "TimedLogin") if _is_on(settings.get(("daemon", f"{kind}Enable")))]
    return next(filter(None, (settings.get(("daemon", kind)) for kind in kinds)), "")


def _lightdm(settings: Settings) -> str:
    has_guest = any(key == "autologin-guest" and _is_on(value) for (_section, key), value in settings.items())
    return _any_section(settings, "autologin-user") or ("guest" if has_guest else "")


def _greetd(settings: Settings) -> str:
    # A default session under a person's account is that person's desktop, and no greeter.
    default = settings.get(("default_session", "user"), "greeter")
    return settings.get(("initial_session", "user")) or ("" if default in _GREETER_ACCOUNTS else default)


def _nodm(settings: Settings) -> str:
    """It never asks."""
    is_off = _any_section(settings, "NODM_ENABLED") in ("false", "no")
    return "" if is_off else _any_section(settings, "NODM_USER") or "root"


def _ly(settings: Settings) -> str:
    user = _any_section(settings, "auto_login_user")
    return "" if user == "null" else user


def _switched(switch: str, key: str) -> Callable[[Settings], str]:
    return lambda settings: _any_section(settings, key) if _is_on(_any_section(settings, switch)) else ""


_LIGHTDM_PARTS = ("/usr/share/lightdm", "/usr/local/share/lightdm", "xdg/lightdm", "lightdm")
_GDM_RUNTIME = ("/run/gdm/custom.conf", "/run/gdm3/custom.conf")
_GREETERS = {
    **dict.fromkeys(
        ("gdm", "gdm3"), Greeter(("gdm/custom.conf", "gdm3/custom.conf", "gdm3/daemon.conf", *_GDM_RUNTIME), _gdm)
    ),
    **dict.fromkeys(("ly", "ly-dm", "ly_wrapper"), Greeter(("ly/config.ini",), _ly)),
    "lightdm": Greeter(
        (*(f"{part}/lightdm.conf.d/*.conf" for part in _LIGHTDM_PARTS), "lightdm/lightdm.conf"), _lightdm
    ),
    "sddm": Greeter(
        ("/usr/lib/sddm/sddm.conf.d/*", "/usr/local/lib/sddm/sddm.conf.d/*", "sddm.conf.d/*", "sddm.conf"),
        lambda settings: settings.get(("Autologin", "User"), ""),
    ),
    "slim": Greeter(("slim.conf",), _switched("auto_login", "default_user")),
    "greetd": Greeter(("greetd/config.toml", "greetd/greetd.conf"), _greetd, reads_one_file=True),
    "plasmalogin": Greeter(
        ("/usr/lib/plasmalogin/plasmalogin.conf.d/*", "plasmalogin.conf.d/*", "plasmalogin.conf"),
        lambda settings: settings.get(("Autologin", "User"), ""),
    ),
    "nodm": Greeter(("default/nodm",), _nodm),
    "kdm": Greeter(("/usr/local/kde4/share/config/kdm/kdmrc",), _switched("AutoLoginEnable", "AutoLoginUser")),
    "lxdm": Greeter(("lxdm/lxdm.conf",), lambda settings: _any_section(settings, "autologin")),
    "emptty": Greeter(("emptty/conf",), _switched("AUTOLOGIN", "DEFAULT_USER")),
    "xenodm": Greeter(("X11/xenodm/xenodm-config",), lambda settings: _any_section(settings, "autoLogin")),
}
UNREAD: Mapping[str, Access] = Lookups(lambda name: Access(LoginKind.GREETER, f"runs {name}"))


def read_greeters(machine: Machine, rules_of: Callable[[str], LoginRules]) -> Mapping[str, Access]:
    """gate_of gives the rules of a PAM service."""
    return Lookups(lambda name: _access(machine, name, rules_of))


def files_of(machine: Machine, name: str) -> list[str]:
    greeter = _GREETERS.get(name)
    patterns = greeter.files if greeter else ()
    full = [pattern if pattern.startswith("/") else f"{etc}/{pattern}" for pattern in patterns for etc in _ETC]
    paths = [path for pattern in dict.fromkeys(full) for path in glob(machine, pattern)]
    return paths[-1:] if greeter and greeter.reads_one_file else paths


def _access(machine: Machine, name: str, rules_of: Callable[[str], LoginRules]) -> Access:
    try:
        if name == "kmscon":
            settings = _settings(read_text(machine, "/etc/kmscon/kmscon.conf") or "")
            has_command = ("", "login") in settings
            return (
                unknown(name, "whose kmscon.conf names a login command") if has_command else Access(LoginKind.PASSWORD)
            )
        if name in X_SERVERS:
            return UNREAD[name]
        if found := _autologin(machine, name):
            return found
        if name not in GREETERS:
            return unknown(name, "a display manager that is not known to ask for a password")
        return _spared_by_pam(name, rules_of(_PAM_SERVICES.get(name, name))) or UNREAD[name]
    except TtysError as error:
        return unchecked(name, "its settings could not be read", str(error))


def _autologin(machine: Machine, name: str) -> Access | None:
    texts = {path: read_text(machine, path) or "" for path in files_of(machine, name)}
    merged = {key: value for text in texts.values() for key, value in _settings(text).items()}
    user = _GREETERS[name].user(merged) if name in _GREETERS else ""
    where = next((path for path, text in reversed(texts.items()) if user in text), "its settings")
    if not user:
        suse = _settings(read_text(machine, _SUSE_SETTINGS) or "")
        has_no_passwords = _is_on(suse.get(("", "DISPLAYMANAGER_PASSWORD_LESS_LOGIN")))
        user = "anyone" if has_no_passwords else suse.get(("", "DISPLAYMANAGER_AUTOLOGIN"), "")
        where = _SUSE_SETTINGS
    if not user:
        return None
    why = f"runs {name}, which logs {shown(user)} in without a password"
    return Access(LoginKind.OPEN, why, f"Turn the autologin off in {where}.", user, by_settings=True)


def _spared_by_pam(name: str, login_rules: LoginRules) -> Access | None:
    users, is_unsure = login_rules.without_password(LoginTty(name, is_listed=True))
    files = listed(login_rules.stack.paths if login_rules.stack else ())
    if users:
        why = f"runs {name}, whose PAM service lets {listed(map(shown, users))} in without a password"
        return Access(LoginKind.OPEN, why, f"Correct the auth rules: {files}.", ", ".join(users), by_settings=True)
    return unchecked(name, "its PAM service may ask for no password", login_rules.doubt()) if is_unsure else None


def _settings(text: str) -> Settings:
    """One reader serves INI, plain TOML, slim's `key value` and X resources."""
    found, section = {}, ""
    for row in re.sub(r"(?m)^\s*[#;!].*", "", text.lstrip("\ufeff")).splitlines():
        if header := re.match(r"\s*\[([^\]]*)\]", row):
            section = header[1].strip().replace("SeatDefaults", "Seat:*")  # lightdm's old name for it
        elif pair := re.match(r"""\s*(?:(\S*)[.*])?([\w-]+)(?:\s*[=:]\s*|\s+)(?:(["'])(.*?)\3|([^#]*))""", row):
            found[pair[1] or section, pair[2]] = (pair[4] or pair[5] or "").strip()
    return found
