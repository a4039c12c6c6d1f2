version: 1
name: With the corrupt policy, a violation spoils its byte
module: 12864g
on-violation: corrupt
steps:
  - include: ../parts/init.yaml
  - draw-image: ../images/card.png
  - command: "B3 13 00"
  - timing: {tSDS: 15ns}
  - data: {bytes: 0x55, times: 16}
  - expect-image: {file: ../golden/card.png, ignore: [48, 24, 16, 8]}
expect-findings: [tSDS, undefined-pixels]
