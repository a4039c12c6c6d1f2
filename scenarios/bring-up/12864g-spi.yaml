version: 1
name: 12864G with its manual's start-up bytes, over SPI
module: 12864g
interface: spi
steps:
  - reset: 10us
  - command: 0xE2
  - command: 0x2C  # the three power circuits, one after another
  - delay: 1ms
  - command: 0x2E
  - delay: 1ms
  - command: 0x2F
  - delay: 1ms
  - command: "25 81 1A A2 C8 A0 40 AF"
  - expect-state: {display-on: true, power: 7, ratio: 5.5, ev: 0x1A, v0: 8.91V}
  - include: ../parts/patterns.yaml
  - expect-image: ../golden/patterns.png
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
