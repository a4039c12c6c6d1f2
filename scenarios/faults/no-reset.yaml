version: 1
name: RST is tied high
module: 12864g
strict: true
steps:
  - command: "A2 A0 C8 2F 25 81 1A 40 AF"
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [no-reset]
