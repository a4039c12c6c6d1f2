version: 1
name: The contrast is sent as data
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: 0x81
  - data: 0x20
  - expect-state: {ev: 0x20}
expect-findings: [argument-interrupted]
