version: 1
name: The ratio command is mistyped
module: 12864g
strict: true
steps:
  - reset: 10us
  - command: "A2 A0 C8 2F 17 81 1A 40"  # 17h for 25h
  - include: ../parts/clear.yaml
  - command: 0xAF
  - draw-image: ../images/card.png
expect-findings: [contrast-low]
