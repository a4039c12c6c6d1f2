version: 1
name: A panel with all 132 columns on the glass
module: 132x64.module.yaml
steps:
  - reset: 10us
  - command: "A2 A0 C8 2F 25 81 1A 40"
  - draw-image: ../images/card-132x64.png
  - command: 0xAF
  - expect-image: ../golden/card-132x64.png
