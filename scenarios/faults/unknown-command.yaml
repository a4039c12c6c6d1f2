version: 1
name: E7h is in no command table
module: 12864g
strict: true
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: 0xE7
expect-findings: [unknown-command]
