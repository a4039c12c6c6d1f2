version: 1
name: A flash driver asks the font ROM for its JEDEC identity
module: hj12864-cog-7
strict: true
define:
  - &one [{pins: {ROM_SCLK: 0, ROM_SI: 1}}, {delay: 1us}, {pins: {ROM_SCLK: 1}}, {delay: 1us}]
  - &zero [{pins: {ROM_SCLK: 0, ROM_SI: 0}}, {delay: 1us}, {pins: {ROM_SCLK: 1}}, {delay: 1us}]
steps:
  - include: ../parts/init-font-rom.yaml
  - text: "字库"
  - pins: {ROM_CS: 0, ROM_SCLK: 0}
  - [*one, *zero, *zero, *one, *one, *one, *one, *one]  # 9Fh
  - expect-pin: {ROM_SO: z}
  - pins: {ROM_CS: 1}
expect-findings: [rom-unknown-opcode]
