version: 1
name: Only the booster is turned on
module: 12864g
strict: true
steps:
  - reset: 10us
  - command: "A2 A0 C8 2C 25 81 1A 40"  # 2Ch for 2Fh
  - include: ../parts/clear.yaml
  - command: 0xAF
  - draw-image: ../images/card.png
  - expect-image: ../golden/blank.png
expect-findings: [power-off]
