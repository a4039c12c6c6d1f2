version: 1
name: Hanzi with pinyin
module: hj12864-cog-7
strict: true
steps:
  - include: ../parts/init-font-rom.yaml
  - text: {text: "你好 nǐ hǎo\n绿色 lǜ sè\n汉语 Hàn yǔ\n价格 ¥128.00", font: 8x16-extended}
  - expect-image: golden/8x16-extended.png
