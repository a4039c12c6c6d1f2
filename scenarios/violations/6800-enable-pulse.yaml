version: 1
name: E is high for 1 ns too little
module: 12864g
interface: 6800
strict: true
steps:
  - include: ../parts/init.yaml
  - timing: {tEWHW: 79ns}
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [tEWHW]
