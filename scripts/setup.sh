#!/usr/bin/env bash
# Sourced by the other scripts. Makes this checkout usable as ttyctl.unix, without root and without installing it.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

mkdir -p .collections/ansible_collections/ttyctl .cache
ln -sfn ../../.. .collections/ansible_collections/ttyctl/unix
export ANSIBLE_COLLECTIONS_PATH="$PWD/.collections"
export ANSIBLE_HOME="$PWD/.cache/ansible"

# use_venv NAME PACKAGE...: put .venv/NAME first on PATH, after making it if it does not hold these packages.
# PYTHON names the interpreter to make it with.
use_venv() {
    local venv="$PWD/.venv/$1" python="${PYTHON:-python3}"
    shift
    if [[ "$(cat "$venv/.holds" 2>/dev/null)" != "$venv $python $*" ]]; then
        if ! "$python" -c 'import ensurepip, sys; sys.exit(sys.version_info < (3, 10))'; then
            echo "This needs Python 3.10 or later with venv (on Debian: python3-venv). Set PYTHON to such a one." >&2
            exit 1
        fi
        echo "Installing $* into $venv" >&2
        "$python" -m venv --clear "$venv"
        "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "$@"
        echo "$venv $python $*" >"$venv/.holds"
    fi
    export PATH="$venv/bin:$PATH"
}

# ANSIBLE_CORE, such as 2.16, picks a release. The default is the newest that the interpreter can run.
ansible_core="ansible-core${ANSIBLE_CORE:+~=$ANSIBLE_CORE.0}"
use_test_venv() {
    local for_units
    read -r -d '' -a for_units <tests/unit/requirements.txt || true
    use_venv "test${ANSIBLE_CORE:+-$ANSIBLE_CORE}" "$ansible_core" "pytest>=8" pytest-xdist "selenium>=4.11" "${for_units[@]}"
}

# Pinned, so that a new release of a linter does not fail an unchanged tree.
use_lint_venv() {
    use_venv lint "ansible-core~=2.19.0" ruff==0.17.8 mypy==2.5.0 ansible-lint==26.11.0 antsibull-docs==2.28.0 import-linter==2.18 antsibull-changelog==0.36.0
}
