version: 1
name: 140 bytes go into a page of 132
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: "B0 10 00"
  - data: {bytes: 0xFF, times: 140}
expect-findings: [column-overflow]
