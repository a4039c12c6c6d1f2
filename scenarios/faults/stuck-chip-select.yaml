version: 1
name: CS2 never moves, so the right half stays blank
module: hs12864b03
steps:
  - reset: 10us
  - select: left
  - command: "3F C0"
  - include: ../parts/patterns-ks0108.yaml
  - expect-image: {file: ../golden/patterns.png, region: [0, 0, 64, 64]}
  - expect-image: {file: ../golden/blank.png, region: [64, 0, 64, 64]}
expect-findings: [stuck-pin]
