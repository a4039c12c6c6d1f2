version: 1
name: A late contrast command fades the picture
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - delay: 500ms
  - command: "81 04"  # V0 = 7.3 V
  - delay: 500ms
expect-findings: [contrast-low]
