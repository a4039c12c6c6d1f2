version: 1
name: CS rises 1 ns early
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - timing: {tCSH: 39ns}
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [tCSH]
