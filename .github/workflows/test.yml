---
name: Test
"on":
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-24.04
    strategy:
      fail-fast: false
      matrix:
        script: [lint, test, ansible-test sanity, ansible-test integration, molecule test]
    steps:
      - uses: actions/checkout@v4
      - run: scripts/${{ matrix.script }}

  freebsd:
    runs-on: ubuntu-24.04
    timeout-minutes: 120
    env:
      RELEASE: 14.5-RELEASE
    steps:
      - uses: actions/checkout@v4
      - run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends qemu-system-x86
      - name: Fetch FreeBSD's BASIC-CI image
        shell: bash
        run: >-
          curl --fail --location
          "https://download.freebsd.org/releases/CI-IMAGES/$RELEASE/amd64/Latest/FreeBSD-$RELEASE-amd64-BASIC-CI-ufs.raw.xz"
          | unxz >"$RUNNER_TEMP/freebsd.img"
      - run: TTYCTL_BSD_IMAGE="$RUNNER_TEMP/freebsd.img" scripts/molecule test -s freebsd
