version: 1
name: 16 MHz is fine at 3.3 V, and too fast at 2.8 V
module: 12864g
vdd: 2.8V
strict: true
steps:
  - include: ../parts/init.yaml
  - timing: {clock: 16MHz}
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [tSCYC, tSHW, tSLW]
