version: 1
name: The reset pulse is half as long as it must be
module: 12864g
strict: true
timing: {tRW: 500ns}
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
expect-findings: [tRW]
