"""What may come back from a host, and what may reach its shell."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ansible_collections.ttyctl.unix.plugins.module_utils._login.accounts import password_state
from ansible_collections.ttyctl.unix.plugins.module_utils._ttys.dialects import DIALECTS
from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot import command
from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot.command import NeedsModule
from ansible_collections.ttyctl.unix.plugins.plugin_utils._snapshot.machine import Snapshot
from support.files import LOGIN
from support.snapshots import Shell, attempt_of

SECRET = "SecretSecretSecret"
ROW = "root:{}:0:0::0:0:Ann Smith:/root:/bin/sh\n"
UNDER_A_TERMINAL = "import pty, sys; pty.spawn(sys.argv[1:])"


def names(result):
    return [entry["name"] for entry in result["entries"]]


def sent_for(path, **options):
    """All that came back, and whether the task was left to the module."""
    shell = Shell(**options)
    try:
        shell.run("ttys_info", path)
    except NeedsModule:
        return shell.sent, True
    return shell.sent, False


HASHES = st.builds(
    str.__add__,
    st.sampled_from(["", "*", "!", "_", "$", "$1$", "$2a$", "$6$", "$y$", "$argon2id$", "$sha1$", "*LOCKED*$6$"]),
    st.text("aZ9./", min_size=11, max_size=15) | st.text("aZ9./$*!_-= ", max_size=20),
)


@given(hashes=st.lists(HASHES, min_size=10, max_size=30))
def test_a_hash_is_cut_down_to_what_decides_its_state(hashes, tmp_path_factory):
    path = tmp_path_factory.getbasetemp() / "master.passwd"
    path.write_text("".join(map(ROW.format, hashes)))
    rows = Snapshot(Shell().ask({"Linux": [("passwords", str(path))]})).read_passwords(str(path), 10_000)
    cut = [row.split(":")[1] for row in rows.decode().splitlines()]
    for dialect in DIALECTS:
        assert [password_state(each, dialect) for each in cut] == [password_state(each, dialect) for each in hashes]
    assert not any(sign in "".join(cut) for sign in "Z./=")


@pytest.mark.parametrize(
    ("content", "goes_to_module"),
    [
        (ROW.format(f"$6$salt${SECRET}").encode(), False),
        (ROW.format(f"*LOCKED*$6$salt${SECRET}").encode(), False),
        (ROW.format(f"${SECRET.lower()}$x").encode(), False),
        (f"# was $6$salt${SECRET}\n{ROW.format(SECRET)}".encode(), False),
        (f"root:x:{SECRET}:0::0:0::/root:/bin/sh\n".encode(), True),
        (f"root:{SECRET}\n".encode(), True),
        (f"# old\r{ROW.format(SECRET)}".encode(), True),
        (f"# old\n{ROW.format(SECRET)}".encode("utf-16-le"), True),
    ],
)
def test_no_secret_of_the_password_file_comes_back(make_file, content, goes_to_module):
    make_file(content, "master.passwd")
    sent, went = sent_for(make_file(LOGIN))
    assert (b"secretsecret" in sent.lower(), b"Smith" in sent, went) == (False, False, goes_to_module)


@pytest.mark.parametrize("text", [ROW.format(SECRET), f"# usermod -p '$6$salt${SECRET}' root\n"])
def test_a_public_file_with_a_hash_stays_on_the_host(make_file, text):
    sent, went = sent_for(make_file(text))
    assert (SECRET.encode() in sent, went) == (False, True)


@pytest.mark.parametrize("mode", [0o600, 0o640, 0o604])
@pytest.mark.parametrize("name", ["ttys", "gettytab", "link"])
def test_a_private_file_stays_on_the_host(make_file, tmp_path, name, mode):
    path = make_file(LOGIN)
    make_file(f"# {SECRET}\n", name).chmod(mode)
    if name == "link":
        (tmp_path / "gettytab").symlink_to("link")
    sent, went = sent_for(path)
    assert (SECRET.encode() in sent, went) == (False, True)


def test_a_file_with_an_acl_stays_on_the_host(make_file):
    path = make_file(f"# {SECRET}\n")
    if not shutil.which("setfacl") or subprocess.call(["setfacl", "-m", "u:12345:-", path]):
        pytest.skip("needs setfacl, and a file system with ACLs")
    sent, went = sent_for(path)
    assert (SECRET.encode() in sent, went) == (False, True)


def test_over_a_connection_a_private_folder_keeps_its_files(make_file, tmp_path):
    path = make_file(f"# {SECRET}\n")
    tmp_path.chmod(0o700)
    sent, went = sent_for(path, is_remote=True)
    assert (SECRET.encode() in sent, went) == (False, True)
    assert b"root" in Snapshot(Shell(is_remote=True).ask({"Linux": [("path", "/etc/group")]})).read("/etc/group", 99999)


@pytest.mark.parametrize("login_shell", ["sh", "tcsh"])
@pytest.mark.parametrize("name", ["a b", "'; touch x; '", '"$(touch x)"', "`touch x`", "*", "-n", "\\", "é", "a!b"])
def test_a_path_stays_text(tmp_path, login_shell, name):
    if not shutil.which(login_shell):
        pytest.skip(f"needs {login_shell}")
    (tmp_path / name).mkdir(0o755)
    path = tmp_path / name / "ttys"
    path.write_text(LOGIN)
    path.chmod(0o644)
    shell = Shell((login_shell, "-c"), cwd=tmp_path)
    if "!" in name or "$" in name:
        with pytest.raises(NeedsModule, match=r"every login shell|only the host can expand"):
            shell.run("ttys_info", path)
    else:
        assert names(shell.run("ttys_info", path)) == ["ttyv0"]
    assert os.listdir(tmp_path) == [name]


def test_past_a_terminal_and_a_noisy_login_script(make_file):
    noisy = 'echo "cafe 00 ttyctl-end"; echo oops >&2; printf "no line end"; eval "$0"; echo beef'
    shell = Shell((sys.executable, "-c", UNDER_A_TERMINAL, "/bin/sh", "-c", noisy), stdin=subprocess.DEVNULL)
    path = make_file(LOGIN.replace("\n", " # a\r\n"))
    assert shell.run("ttys_info", path) == Shell().run("ttys_info", path)
    assert "\r\n" in shell.printed[0]


def test_a_file_cannot_forge_an_answer(make_file):
    with pytest.raises(NeedsModule, match="cannot be told apart"):
        Shell().run("ttys_info", make_file(b"#\0ttyctl 0\0#\n"))


def test_the_host_sends_no_more_than_the_limits(make_file):
    paths = [make_file(b"#" * 2 * command.MOST_OF_A_FILE, f"large{number}") for number in range(5)]
    shell = Shell()
    shell.ask({"Linux": [("path", str(paths[0]))]})
    assert len(shell.sent) < command.MOST_OF_A_FILE + 1000
    with pytest.raises(NeedsModule, match="too large"):
        (shell := Shell()).ask({"Linux": [("path", str(path)) for path in paths]})
    assert len(shell.sent) == command.MOST_OF_ALL


@pytest.mark.parametrize("printed", ["", "su: Sorry", "ttyctl-begin\n 4c 6\nttyctl-end", "ttyctl-begin\n 4c 69\n"])
def test_an_answer_that_is_not_whole_goes_to_the_module(printed):
    with pytest.raises(NeedsModule, match="no answer that could be read"):
        command.read_answers(printed, {"Linux": []})


def test_the_controller_disk_never_stands_in(tmp_path, make_file):
    """The answers are those of a moment at which the files were there."""
    path = make_file(LOGIN)
    shell = Shell()
    before = shell.run("ttys_info", path)
    path.write_text("ttyv9 /bin/sh xterm on\n")
    shell.ask = lambda by_system: command.read_answers(shell.printed[0], by_system)
    assert shell.run("ttys_info", path) == before

    (tmp_path / "etc").mkdir()
    with pytest.raises(NeedsModule, match="holds another system"):
        Shell().run("ttys_info", make_file(LOGIN, "etc/ttys"))


@pytest.mark.parametrize("given", [{"path": "~/ttys"}, {"path": "$HOME/ttys"}, {"rootdir": "/"}, {"pth": "/x"}])
def test_some_options_go_to_the_module_before_any_command(given):
    with pytest.raises(NeedsModule):
        attempt_of("ttys_info").run(pytest.fail, given, False)


def test_linux_itself_goes_to_the_module():
    with pytest.raises(NeedsModule, match="only the module can do it"):
        attempt_of("_console_hardening").run(Shell().ask, {"linux": True, "today": "2026-06-15"}, True)
