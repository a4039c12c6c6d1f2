version: 1
name: Display off beats all-on, which beats inverse
module: 12864g
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: 0xA7
  - expect-image: ../golden/card-inverse.png
  - command: 0xA5
  - expect-image: ../golden/all-set.png
  - command: 0xAE
  - expect-image: ../golden/blank.png
  - command: "A4 A6 AF"
  - expect-image: ../golden/card.png
