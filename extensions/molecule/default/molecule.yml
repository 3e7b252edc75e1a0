---
# Linux containers, verified through the getttyent of their glibc.
scenario:
  name: linux
