version: 1
name: A panel that is upright with A1h and C0h
module: turned.module.yaml
steps:
  - reset: 10us
  - command: "A2 A1 C0 2F 25 81 18 40"
  - draw-image: ../images/card.png  # starts at the panel's first column
  - command: 0xAF
  - expect-image: ../golden/card.png
