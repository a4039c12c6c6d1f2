version: 1
name: A0 is not connected while a byte is sent
module: 12864g
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - pins: {CS: 0, A0: z}
  - delay: 1us
  - shift: 0xE3
  - delay: 1us
  - pins: {CS: 1}
expect-findings: [undefined-input]
