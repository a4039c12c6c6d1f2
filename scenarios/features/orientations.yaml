version: 1
name: The four scan directions
module: 12864g
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
  - delay: 500ms

  # MY acts on the scan, so the picture flips at once.
  - command: 0xC0
  - expect-image: ../golden/card-flipped.png
  - delay: 500ms

  # MX acts on each access, so nothing moves until the picture is sent again.
  - command: "C8 A1"
  - expect-image: ../golden/card.png
  - draw-image: {file: ../images/card.png, column: 4}  # the glass is now on columns 4-131
  - expect-image: ../golden/card-mirrored.png
  - delay: 500ms

  # Both together turn it by 180 degrees.
  - command: 0xC0
  - expect-image: ../golden/card-turned.png
