version: 1
name: Three KS0108s with active-high chip selects
module: 192x64.module.yaml
steps:
  - include: ../parts/init-ks0108.yaml
  - draw-image: ../images/card-192x64.png
  - expect-pin: {CS1: 0, CS2: 0, CS3: 0}
  - expect-image: ../golden/card-192x64.png
