version: 1
name: HJ12864-COG-7 with its manual's start-up bytes
module: hj12864-cog-7
steps:
  - reset: 10us  # this module's manual asks for 6 ms after it, and the step waits them out
  - command: 0xE2
  - command: 0x2C
  - delay: 5ms
  - command: 0x2E
  - delay: 5ms
  - command: 0x2F
  - delay: 1ms
  - command: "23 81 28 A2 C8 A0 40 AF"
  - expect-state: {display-on: true, power: 7, ratio: 4.5, ev: 0x28, v0: 8.11V}
  - include: ../parts/patterns.yaml
  - expect-image: ../golden/patterns.png
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
