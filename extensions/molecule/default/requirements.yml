---
collections:
  - name: containers.podman
