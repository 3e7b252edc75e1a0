---
title: ttyctl.unix
changes_file: changelog.yaml
changes_format: combined
changelog_nice_yaml: true
keep_fragments: false
mention_ancestor: false
notesdir: fragments
new_plugins_after_name: removed_features
prelude_section_name: release_summary
prelude_section_title: Release Summary
use_fqcn: true
output:
  - file: CHANGELOG.md
    format: md
sections:
  - [major_changes, Major Changes]
  - [minor_changes, Minor Changes]
  - [breaking_changes, Corrected Results That Can Newly Fail a Pipeline]
  - [deprecated_features, Deprecated Features]
  - [removed_features, Removed Features]
  - [security_fixes, Security Fixes]
  - [bugfixes, Bugfixes]
  - [known_issues, Known Issues]
