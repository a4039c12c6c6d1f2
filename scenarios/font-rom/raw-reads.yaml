version: 1
name: Raw reads of the font ROM
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - rom-read: {address: 0x3C0C8, expect: "7C 12 11 12 7C 00 00 00"}  # A in 5x7
  - rom-read: {address: 0x3C0C8, fast: true, expect: [0x7C, any, 0x11]}
  - rom-read: {address: 0x3C722, count: 2, expect: [0x00, any]}  # the width of the sans A
  - rom-read: {address: 0x069C0, count: 16}  # 啊, in halves
  - rom-read: {address: 0x069D0, count: 16}
