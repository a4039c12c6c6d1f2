version: 1
name: Only one scan direction is reversed
module: 12864g
strict: true
steps:
  - reset: 10us
  - command: "A2 A0 C0 2F 25 81 1A 40"  # C0h for C8h
  - include: ../parts/clear.yaml
  - command: 0xAF
  - draw-image: ../images/card.png
  - expect-image: ../golden/card-flipped.png
expect-findings: [mirrored]
