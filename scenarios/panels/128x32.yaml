version: 1
name: A 128x32 panel at 1/33 duty
module: 128x32.module.yaml
steps:
  - reset: 10us
  - command: "A2 A0 C8 2F 21 81 21 40"
  - draw-image: ../images/card-128x32.png
  - command: 0xAF
  - expect-image: ../golden/card-128x32.png
