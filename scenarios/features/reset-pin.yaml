version: 1
name: The reset pin clears every register and keeps RAM
module: 12864g
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: "A1 A3 A7 54"
  - reset: 10us
  - expect-state:
      {display-on: false, mx: 0, my: 0, inverse: false, bias: 1/9, power: 0, start-line: 0,
       ratio: 5.0, ev: 32}
  - expect-image: ../golden/blank.png
  - command: "C8 2F 25 81 1A AF"
  - expect-image: ../golden/card.png
