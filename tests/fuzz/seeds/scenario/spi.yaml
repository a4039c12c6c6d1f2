version: 1
name: SPI
module: hj12864-cog-7
vdd: 3.3V
theme: blue-white
timing: {clock: 20MHz, spi-mode: 0, tR: 1us, fC: 25MHz}
define: [&bit [{pins: {SCL: 0, SDA: x}}, {delay: 25ns}, {pins: {SCL: 1}}]]
steps:
  - reset: 10us
  - command: |
      A2 A0 C8  # upright
      2F 25 81 1Ah 0xAF
  - repeat: {times: 3, steps: [*bit, {data: {bytes: [255, 0b1], times: 2}}]}
  - timing: {tSDS: 19ns, clock: default}
  - shift: "B0"
  - rom-read: {address: 0x3B7C0, count: 2, fast: true, expect: [any, 0]}
  - text: {text: "A啊", font: sans, page: 1}
  - expect-state: {bias: 1/9, ratio: 5.5, v0: 8.9V, power-save: off}
  - expect-image: {file: a.png, region: [0, 0, 8, 8], ignore: [{x: 1, y: 1}], tolerance: 1}
expect-findings: [tSDS]
