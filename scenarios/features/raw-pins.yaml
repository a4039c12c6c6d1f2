version: 1
name: One command, edge by edge
module: 12864g
define:
  - &one [{pins: {SCL: 0, SDA: 1}}, {delay: 25ns}, {pins: {SCL: 1}}, {delay: 25ns}]
  - &zero [{pins: {SCL: 0, SDA: 0}}, {delay: 25ns}, {pins: {SCL: 1}}, {delay: 25ns}]
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - pins: {CS: 0, A0: 0}
  - [*one, *zero, *one, *zero, *zero, *one, *one, *one]  # A7h, at the top speed of 20 MHz
  - delay: 15ns  # which makes 40 ns since the last rise, tCSH
  - pins: {CS: 1}
  - expect-pin: {CS: 1, SCL: 1}
  - expect-image: ../golden/card-inverse.png
