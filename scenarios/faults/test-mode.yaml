version: 1
name: FEh enters the maker's test mode
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: 0xFE
expect-findings: [test-mode]
