version: 1
name: UTF-8 text that was taken for GB2312
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: "乱码"
  - rom-read: {address: 0x2CFA0, count: 32}  # 中文 is E4 B8 AD E6 96 87: the formula on E4 B8,
  - rom-read: {address: 0x04F20, count: 32}  # and on AD E6
expect-findings: [rom-unmapped]
