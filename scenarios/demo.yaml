version: 1
name: Mountains, drawn over SPI and scrolled
module: 12864g
steps:
  - include: parts/init.yaml
  - delay: 300ms

  # Slow enough to watch the pages arrive.
  - timing: {clock: 8kHz}
  - draw-image: images/demo.png
  - delay: 700ms

  # Once round with the start line. At this clock each command takes 40 ms.
  - timing: {clock: 200Hz}
  - command: |
      41 42 43 44 45 46 48 4A 4C 4E 50 52 54 56 58 5A 5C 5E 60 62
      64 66 68 6A 6C 6E 70 72 74 76 78 7A 7B 7C 7D 7E 7F 40
  - timing: default
  - delay: 700ms

  - command: 0xA7  # inverse
  - delay: 700ms
  - command: 0xA6
  - delay: 700ms
  - expect-image: golden/demo.png
