version: 1
name: Data goes to page 9, and to column 140
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: "B9 10 00"
  - data: 0xFF
  - command: "B0 18 0C"
  - data: 0xFF
  - expect-image: ../golden/card.png
expect-findings: [address-range]
