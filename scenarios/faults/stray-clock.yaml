version: 1
name: The clock's idle level adds an edge, which shifts every byte
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - pins: {SCL: 0, SDA: 1}
  - delay: 1us
  - pins: {CS: 0, A0: 0}
  - delay: 1us
  - pins: {SCL: 1}  # the peripheral is enabled only now
  - delay: 1us
  - shift: "B0 10 00"
  - delay: 1us
  - pins: {CS: 1}
expect-findings: [partial-byte, unknown-command]
