from __future__ import annotations

import shutil
import subprocess
import tarfile

import pytest

from support.files import HARDENED, ROOT
from support.playbooks import ansible, make_host, run_playbook

FOR_USERS = {
    "CHANGELOG.md",
    "COPYING",
    "FILES.json",
    "MANIFEST.json",
    "README.md",
    "changelogs",
    "docs",
    "meta",
    "playbooks",
    "plugins",
    "roles",
}


def install_and_harden(directory, source):
    installed = directory / "installed"
    done = ansible(directory, "galaxy", "collection", "install", source, collections=installed)
    assert done.returncode == 0, done.stdout
    hosts = {"bsd": make_host(directory, "bsd")}
    run_playbook(directory, "ttyctl.unix.harden", hosts, "-e", "ttys_report_dir=report", collections=installed)
    assert (directory / "report" / "report.html").exists()
    return (directory / "bsd" / "ttys").read_bytes()


def test_from_a_tarball(tmp_path):
    assert ansible(tmp_path, "galaxy", "collection", "build", ROOT).returncode == 0
    [tarball] = tmp_path.glob("ttyctl-unix-*.tar.gz")
    with tarfile.open(tarball) as archive:
        names = archive.getnames()
    assert {name.split("/")[0] for name in names} == FOR_USERS
    assert not [name for name in names if "__pycache__" in name]
    assert install_and_harden(tmp_path, tarball) == HARDENED


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
def test_from_a_git_url(tmp_path):
    repository = tmp_path / "repository"
    subprocess.run(["git", "init", "--quiet", repository], check=True)
    git = [
        "git",
        f"--git-dir={repository}/.git",
        f"--work-tree={ROOT}",
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
    ]
    subprocess.run([*git, "add", "--all"], cwd=ROOT, check=True)
    subprocess.run([*git, "commit", "--quiet", "--no-gpg-sign", "--message=snapshot"], cwd=ROOT, check=True)
    assert install_and_harden(tmp_path, f"git+file://{repository}") == HARDENED
