version: 1
name: A0 rises before the last command has left the shift register
module: 12864g
strict: true
define:
  - &one [{pins: {SCL: 0, SDA: 1}}, {delay: 500ns}, {pins: {SCL: 1}}, {delay: 500ns}]
  - &zero [{pins: {SCL: 0, SDA: 0}}, {delay: 500ns}, {pins: {SCL: 1}}, {delay: 500ns}]
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - pins: {CS: 0, A0: 0}
  - delay: 1us
  - shift: "B0 10"
  - [*zero, *zero]
  - pins: {A0: 1}
  - repeat: {times: 6, steps: *zero}
  - pins: {CS: 1}
  - expect-ram: {page: 0, column: 0, data: 0x00}  # the command went to RAM
expect-findings: [a0-mid-byte]
