---
namespace: ttyctl
name: unix
version: 1.3.0
readme: README.md
description: Manage /etc/ttys and gettytab, and audit and harden the consoles of BSD and Linux hosts
authors:
  - ttyctl.unix maintainers
license:
  - GPL-3.0-or-later
tags: [infrastructure, security, freebsd, openbsd, netbsd, dragonfly, linux, console]
dependencies: {}
build_ignore:
  - .*
  - "*/__pycache__"
  - "*.tar.gz"
  - changelogs/config.yaml
  - changelogs/fragments
  - changelogs/.plugin-cache.yaml
  - extensions
  - pyproject.toml
  - scripts
  - tests
