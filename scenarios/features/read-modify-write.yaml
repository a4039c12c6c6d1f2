version: 1
name: Read-modify-write adds a line and restores the column
module: 12864g
interface: 8080
steps:
  - include: ../parts/init.yaml
  - command: "B3 12 00"  # page 3, column 32
  - data: {bytes: [0x0F, 0x00], times: 32}
  - command: "12 00 E0"
  - repeat:
      times: 32
      steps:
        - read-data: {expect: [any, 0x0F]}  # a dummy read for every byte; reads do not advance
        - data: 0x8F
        - read-data: {expect: [any, 0x00]}
        - data: 0x80
  - expect-state: {rmw: true, column: 96}
  - command: 0xEE
  - expect-state: {rmw: false, column: 32}
  - expect-ram: {page: 3, column: 31, data: "00 8F 80 8F 80"}
  - expect-image: ../golden/comb.png
