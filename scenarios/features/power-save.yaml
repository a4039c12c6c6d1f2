version: 1
name: The picture and contrast survive power save
module: 12864g
interface: 8080
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - read-status: {expect: 0x40}
  - delay: 500ms
  - command: "AE A5"
  - expect-state: {power-save: true}
  - read-status: {expect: 0x60}  # D5: the display is off
  - expect-image: ../golden/blank.png
  - delay: 1s
  - command: "A4 AF"
  - delay: 500ms
  - expect-state: {power-save: false, ratio: 5.5, ev: 0x1A}
  - expect-image: ../golden/card.png
