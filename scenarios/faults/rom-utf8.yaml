version: 1
name: UTF-8 text that gets past the firmware's range checks
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  # 中文字库 in UTF-8 has the pairs E4 B8, E5 AD and E5 BA, which are these hanzi in GB2312.
  - text: "涓瀛搴"
expect-findings: [rom-utf8]
