version: 1
name: RST is never released
module: 12864g
strict: true
steps:
  - pins: {RST: 0}
  - delay: 10us
  - command: "A2 A0 C8 2F 25 81 1A 40 AF"
  - draw-image: ../images/card.png
  - expect-image: ../golden/blank.png
expect-findings: [held-in-reset]
