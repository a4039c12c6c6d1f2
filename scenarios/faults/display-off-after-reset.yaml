version: 1
name: A stray reset turns a KS0108 off
module: hs12864b03
strict: true
steps:
  - include: ../parts/init-ks0108.yaml
  - draw-image: ../images/card.png
  - delay: 500ms
  - reset: 1us
  - draw-image: ../images/card.png
  - expect-image: ../golden/blank.png
expect-findings: [display-off]
