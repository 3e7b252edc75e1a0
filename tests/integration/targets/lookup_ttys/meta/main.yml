---
dependencies: [setup_folder]
