version: 1
name: Hanzi with bold ASCII, by fast read at 30 MHz
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - timing: {fC: 33.334ns}
  - text: {text: "【报警】 E-07\n电池 Low & 12%\n请充电 Charge!\n①确定 ②Back", font: 8x16-bold, fast: true}
  - expect-image: golden/8x16-bold.png
