version: 1
name: READ at 25 MHz, which only FAST READ allows
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - timing: {fC: 40ns}
  - text: "太快"
expect-findings: [fC]
