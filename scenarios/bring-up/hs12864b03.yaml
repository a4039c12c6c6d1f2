version: 1
name: HS12864B03, both halves at once and then one at a time
module: hs12864b03
steps:
  - reset: 10us
  - select: both
  - command: "C0 3F"
  - expect-state: {display-on: true, start-line: 0}
  - include: ../parts/patterns-ks0108.yaml
  - expect-image: ../golden/patterns.png
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
