version: 1
name: HS12864G19A with its manual's start-up bytes
module: hs12864g19a
steps:
  - reset: 10us
  - command: "E2 A0 C8 A2 2F 26 81 28 AF"
  - expect-state: {display-on: true, bias: 1/9, ratio: 6.0, ev: 0x28, v0: 10.81V}
  - include: ../parts/patterns.yaml
  - expect-image: ../golden/patterns.png
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
