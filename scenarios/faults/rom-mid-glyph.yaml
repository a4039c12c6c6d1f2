version: 1
name: An ASCII address that was computed in 16 bits
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: "溢出"
  - rom-read: {address: 0xB9D0, count: 16}  # A in 8x16 is at 3B9D0h
expect-findings: [rom-mid-glyph]
