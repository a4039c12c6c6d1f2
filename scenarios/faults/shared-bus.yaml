version: 1
name: The LCD stays selected while the font ROM is read on the same wires
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: "共用总线"
  - pins: {CS: 0, A0: 0}
  - rom-read: {address: 0x00AE00, count: 0, shared: true}  # the LCD takes AEh as display off
  - pins: {CS: 1}
  - expect-state: {display-on: false}
expect-findings: [shared-bus, display-off]
