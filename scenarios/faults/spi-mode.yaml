version: 1
name: Data changes on the rising edge
module: 12864g
timing: {spi-mode: 1}
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
expect-findings: [spi-mode, tSDH]
allow: [unknown-command, column-overflow, display-off]  # what follows from the fault
