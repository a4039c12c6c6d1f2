version: 1
name: The display is never turned on
module: 12864g
strict: true
steps:
  - reset: 10us
  - command: "A2 A0 C8 2F 25 81 1A 40"
  - draw-image: ../images/card.png
  - expect-image: ../golden/blank.png
expect-findings: [display-off]
