version: 1
name: A KS0108 is written to faster than it works
module: hs12864b03
strict: true
steps:
  - include: ../parts/init-ks0108.yaml
  - timing: {clock: 500kHz}
  - draw-image: ../images/card.png
expect-findings: [busy]
