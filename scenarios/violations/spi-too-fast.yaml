version: 1
name: SPI at 25 MHz, where 20 MHz is the limit
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - timing: {clock: 25MHz}
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [tSCYC, tSHW, tSLW]
