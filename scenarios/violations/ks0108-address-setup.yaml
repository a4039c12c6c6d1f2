version: 1
name: DI settles 1 ns late
module: hs12864b03
strict: true
steps:
  - include: ../parts/init-ks0108.yaml
  - timing: {tAS: 139ns}
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [tAS]
