version: 1
name: Reading a KS0108 back takes a dummy read
module: hs12864b03
steps:
  - include: ../parts/init-ks0108.yaml
  - select: right
  - command: "BA 7E"  # page 2, Y = 62
  - data: "11 22 33 44"  # Y wraps from 63 to 0, in the same page
  - expect-ram: {page: 2, column: 126, data: "11 22"}
  - expect-ram: {page: 2, column: 64, data: "33 44"}
  - command: 0x7E
  - read-data: {expect: [any, 0x11, 0x22, 0x33, 0x44]}
  - select: left
  - command: "BA 7E"
  - read-data: {expect: [any, 0x00, 0x00]}
