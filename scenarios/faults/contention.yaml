version: 1
name: Both halves are selected for a read
module: hs12864b03
strict: true
steps:
  - include: ../parts/init-ks0108.yaml
  - draw-image: ../images/card.png
  - select: both
  - read-status
expect-findings: [contention]
