version: 1
name: HS12864TG10B with its manual's start-up bytes
module: hs12864tg10b
steps:
  - reset: 10us
  - command: "E3 A3 A0 C8 2F 24 81 14 F8 08 AF"
  - expect-state: {display-on: true, bias: 1/7, ratio: 5.0, ev: 20, v0: 7.71V, booster: 0}
  - include: ../parts/patterns.yaml
  - expect-image: ../golden/patterns.png
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [argument-masked]  # F8h takes one bit, and the manual sends 08h
