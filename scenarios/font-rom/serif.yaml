version: 1
name: Hanzi with the proportional serif, in SPI mode 3
module: hj12864-cog-7
timing: {spi-mode: 3}
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: {text: "《春晓》 Spring\n春眠不觉晓，\n处处闻啼鸟。\n孟浩然 Tang poet", font: serif}
  - expect-image: golden/serif.png
