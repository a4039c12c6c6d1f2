version: 1
name: The lamp test is left on
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - command: 0xA5
  - draw-image: ../images/card.png
  - expect-image: ../golden/all-set.png
expect-findings: [all-pixels-on]
