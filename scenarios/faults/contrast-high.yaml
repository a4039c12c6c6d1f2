version: 1
name: A drive voltage for 1/9 bias is used at 1/7
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: "A3 27 81 18"
expect-findings: [contrast-high]
