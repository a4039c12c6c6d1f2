version: 1
name: Data settles 1 ns late on the 8080 bus
module: 12864g
interface: 8080
strict: true
steps:
  - include: ../parts/init.yaml
  - timing: {tDS8: 39ns}
  - draw-image: ../images/card.png
  - expect-image: ../golden/card.png
expect-findings: [tDS8]
