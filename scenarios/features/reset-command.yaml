version: 1
name: E2h resets only some registers
module: 12864g
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: "A7 54 E2"
  - expect-state: {start-line: 0, my: 0, ratio: 5.0, ev: 32}  # reset
  - expect-state: {display-on: true, inverse: true, power: 7}  # kept
  - command: 0xA6
  - expect-image: ../golden/card-flipped.png
  - command: "C8 25 81 1A"
  - expect-image: ../golden/card.png
