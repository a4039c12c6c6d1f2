version: 1
name: Commands follow the reset 1 ms after it, where this module needs 6 ms
module: hj12864-cog-7
strict: true
timing: {tR: 1ms}
steps:
  - reset: 10us
  - command: "A2 A0 C8 2F 23 81 28 40 AF"
  - draw-image: ../images/card.png
expect-findings: [tR]
