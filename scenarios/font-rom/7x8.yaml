version: 1
name: Hanzi with 7x8 ASCII, on the 6800 bus
module: hj12864-cog-7
interface: 6800
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: {text: "记录 Log 7x8", font: 7x8}
  - text:
      font: 7x8
      page: 3
      text: |-
        08:15 Pump on
        08:47 Valve #2
        09:03 Flow 96%
        09:30 Quality OK
        10:12 Stop (jam)
  - expect-image: golden/7x8.png
