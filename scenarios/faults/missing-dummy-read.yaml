version: 1
name: Read-modify-write with one read gets the old latch
module: hs12864b03
strict: true
steps:
  - include: ../parts/init-ks0108.yaml
  - select: left
  - command: "B8 40"
  - data: 0xAA
  - command: 0x40
  - read-data
  - command: 0x40
  - data: 0x01
expect-findings: [missing-dummy-read]
