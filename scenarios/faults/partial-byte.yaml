version: 1
name: CS rises while the SPI peripheral is still sending AFh
module: 12864g
strict: true
define:
  - &one [{pins: {SCL: 0, SDA: 1}}, {delay: 500ns}, {pins: {SCL: 1}}, {delay: 500ns}]
  - &zero [{pins: {SCL: 0, SDA: 0}}, {delay: 500ns}, {pins: {SCL: 1}}, {delay: 500ns}]
steps:
  - reset: 10us
  - command: "A2 A0 C8 2F 25 81 1A 40"
  - draw-image: ../images/card.png
  - pins: {CS: 0, A0: 0}
  - [*one, *zero, *one]
  - pins: {CS: 1}
  - [*zero, *one, *one, *one, *one]
expect-findings: [partial-byte, display-off]
