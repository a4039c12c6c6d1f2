version: 1
name: Each KS0108 has its own start line
module: hs12864b03
steps:
  - include: ../parts/init-ks0108.yaml
  - draw-image: ../images/card.png
  - select: right
  - command: 0xD4  # start line 20
  - expect-state: {chip: left, start-line: 0}
  - expect-state: {chip: right, start-line: 20}
  - expect-image: ../golden/card-right-scrolled.png
