version: 1
name: SDA settles 1 ns late
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - timing: {tSDS: 19ns}
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [tSDS]
