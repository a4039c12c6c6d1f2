version: 1
name: MX is set, and the driver still starts at column 0
module: 12864g
strict: true
steps:
  - reset: 10us
  - command: "A2 A1 C8 2F 25 81 1A 40"  # A1h puts the glass on columns 4-131
  - include: ../parts/clear.yaml
  - command: 0xAF
  - draw-image: ../images/card.png
expect-findings: [column-offset, undefined-pixels, mirrored]
