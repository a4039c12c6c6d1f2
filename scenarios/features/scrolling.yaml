version: 1
name: The start line scrolls the picture round
module: 12864g
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - delay: 500ms
  - command: 0x54  # RAM line 20 is now at the top
  - expect-state: {start-line: 20}
  - expect-image: ../golden/card-scrolled.png
  - delay: 500ms
  - command: 0x40
  - expect-image: ../golden/card.png
